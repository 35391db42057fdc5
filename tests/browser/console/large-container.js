// A container of a large shop's size and shape. It is the same on every call, and it publishes.

import { templateFile, textField } from "./template-files.js";

const VENDORS = ["Analytics", "Search Ads", "Social", "Affiliates", "Reviews", "Video", "Retargeting"];
const BRANDS = ["Kettles", "Garden & Outdoor", "茶具", "Kitchen (EU-Autumn Campaign)"];
const STEPS = ["Page View", "View Item", "Add to Cart", "Begin Checkout", "Purchase", "Newsletter Sign-up"];

/** Items that tests can rely on by name, whatever the size. */
export const KNOWN = {
  /** An own template's tag. It has a setup tag, a cleanup tag, a group, a blocking trigger and `total`. */
  purchase: "Partner - Purchase",
  setup: "Partner - Library",
  cleanup: "Partner - Empty Cart",
  /** Paused by an import, and blocked by `hold`. */
  held: "Chat Widget - Open",
  group: "Group - Engaged Buyer",
  /** Of the tags, only `purchase` depends on it, through `group`. */
  member: "Scroll - 75 Percent",
  block: "Block - Staff",
  hold: "Held since the import",
  /** A function that names `currency`. */
  total: "cJS - Order Total",
  currency: "DLV - Currency",
  template: "Partner Pixel",
  unusedTrigger: "Old - Summer Sale",
  /** It names `unusedInner`, which nothing else does. */
  unusedVariable: "Old - Coupon Label",
  unusedInner: "Old - Coupon",
  unusedTemplate: "Old Survey",
};

/** Numbers from 0 to below a bound, by the Lehmer generator. */
function seeded(state) {
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

const event = (step) => step.toLowerCase().replace(/\W/g, "_");
const call = (template, parameters) => ({ type: "template", template, parameters });
const list = (length, make) => Array.from({ length: Math.max(0, length) }, (_, index) => make(index));

/** `tagCount` tags, from 20 to 2,000, with 0.6 triggers and 0.8 variables for each. */
export function largeContainer(tagCount = 300) {
  const below = seeded(20_240_607);
  const pick = (items) => items[below(items.length)];
  const annotations = (folder, index) => ({
    ...(below(4) > 0 && { folder }),
    ...(index % 25 == 3 && { notes: `Asked for by the ${folder} team.\nTicket SHOP-${1000 + index}.` }),
  });

  const known = knownItems();
  const plain = list(Math.round(tagCount * 0.8) - known.variables.length, (index) => ({
    ...variable(index),
    ...annotations(pick(VENDORS), index),
  }));
  const variableName = () => pick(plain).name;
  const rules = list(Math.round(tagCount * 0.6) - known.triggers.length, (index) => ({
    ...trigger(index, pick(STEPS), pick(BRANDS), variableName()),
    ...annotations(pick(VENDORS), index),
  }));
  const triggerIndex = () => known.triggers.length + below(rules.length);
  const tags = list(tagCount - known.tags.length, (index) => {
    const [vendor, step] = [pick(VENDORS), pick(STEPS)];
    return {
      name: `${vendor} - ${pick(BRANDS)} - ${step} - ${index + 1}`,
      ...body(index, step, variableName()),
      triggers: index % 9 == 0 ? [0] : [...new Set(list(index % 7 == 0 ? 3 : 1, triggerIndex))],
      ...(index % 6 == 0 && { blockTriggers: [1] }),
      ...(index % 4 == 0 && { consent: ["ad_storage"] }),
      ...(step == "Purchase" && { conversion: `sale-${index + 1}` }),
      ...(index % 30 == 12 && { setup: { tag: KNOWN.setup } }),
      ...(index % 8 == 5 && { paused: true }),
      ...(index % 16 == 5 && { pauseReason: "it was paused in Google Tag Manager" }),
      ...annotations(vendor, index),
    };
  });
  return {
    tags: [...known.tags, ...tags],
    triggers: [...known.triggers, ...rules],
    variables: [...known.variables, ...plain],
    templates: known.templates,
  };
}

function variable(index) {
  const source = `DLV - ecommerce.field_${index - (index % 4)}`;
  switch (index % 4) {
    case 0:
      return { name: source, type: "dataLayer", value: `ecommerce.field_${index}` };
    case 1:
      return {
        name: `cJS - Line Items by Brand ${index}`,
        type: "function",
        value: `function () {\n  var items = {{${source}}} || [];\n  return items.slice(0, ${index});\n}`,
      };
    case 2:
      return {
        name: `Lookup - Pixel ID ${index}`,
        value: "",
        ...call("lookup-table", { input: `{{${source}}}`, map: [{ key: "home", value: `PX-${index}` }] }),
      };
    default:
      return { name: `Const - Account ${index}`, type: "constant", value: `AC-${7000 + index}` };
  }
}

function trigger(index, step, brand, variableName) {
  const name = `${step} - ${brand} ${index + 1}`;
  const conditions = [{ variable: variableName, op: 2, value: "shop" }];
  if (index % 5 == 0) return { name: `Page - ${name}`, ruleType: 1, op: 2, value: `/${event(step)}` };
  if (index % 5 == 1) return { name: `Click - ${name}`, ruleType: 5, op: 5, value: `.button-${index}` };
  return { name: `Event - ${name}`, ruleType: 8, op: 1, value: event(step), conditions };
}

function body(index, step, variableName) {
  const [name, value] = [event(step), `{{${variableName}}}`];
  switch (index % 5) {
    case 0:
    case 1:
      return {
        type: "html",
        script: `<script>\n  window.queue = window.queue || [];\n  queue.push(["${name}", "site-${index}", ${value}]);\n</script>`,
      };
    case 2:
      return { type: "js", script: `(window.hits = window.hits || []).push("hit-${index}", ${value});` };
    case 3:
      return {
        script: "",
        ...call("ga4-event", {
          measurementIdOverride: "G-EXAMPLE123",
          eventName: name,
          eventSettingsTable: [{ parameter: `slot_${index}`, parameterValue: value }],
        }),
      };
    default:
      return index % 2 == 0
        ? { type: "image", script: `https://pixel.example/${name}.gif?n=${index}&v=${value}` }
        : { script: "", ...call(KNOWN.template, { account: `P-${index}`, amount: value }) };
  }
}

function knownItems() {
  const folder = "Partner";
  const fields = [textField("account", "Account"), textField("amount", "Amount"), textField("wait", "Wait")];
  const code = "const partnerChecksum = data.account;\ndata.gtmOnSuccess();";
  const tags = [
    {
      name: KNOWN.purchase,
      script: "",
      ...call(KNOWN.template, { account: "P-MAIN", amount: `{{${KNOWN.total}}}`, wait: 86421 }),
      triggers: [5],
      blockTriggers: [1],
      conversion: "sale",
      setup: { tag: KNOWN.setup, stopOnFailure: true },
      cleanup: { tag: KNOWN.cleanup },
      folder,
      notes: "Finance reconciles this with the invoices.",
    },
    {
      name: KNOWN.setup,
      type: "js",
      script: "window.partner = [];",
      triggers: [],
      fire: "oncePerPage",
      folder,
    },
    { name: KNOWN.cleanup, type: "js", script: "window.cart = null;", triggers: [], folder },
    {
      name: KNOWN.held,
      type: "js",
      script: "window.chatIsOpen = true;",
      triggers: [0],
      blockTriggers: [2],
      paused: true,
      pauseReason: `it uses the variable "Chat ID", which was left out; the trigger "${KNOWN.hold}" blocks it too`,
    },
  ];
  const triggers = [
    { name: "All Pages", ruleType: 0 },
    { name: KNOWN.block, ruleType: 4, op: 1, value: "staff" },
    { name: KNOWN.hold, ruleType: 0 },
    { name: KNOWN.member, ruleType: 12, value: "75", folder },
    { name: "Event - Order Placed", ruleType: 8, op: 1, value: "order_placed", folder },
    { name: KNOWN.group, ruleType: 15, members: [KNOWN.member, "Event - Order Placed"], folder },
    { name: KNOWN.unusedTrigger, ruleType: 1, op: 2, value: "/summer", notes: "The sale is over." },
  ];
  const variables = [
    { name: KNOWN.currency, type: "dataLayer", value: "ecommerce.currency", default: "EUR", folder },
    {
      name: KNOWN.total,
      type: "function",
      value: `function () { return window.orderTotal + " " + {{${KNOWN.currency}}}; }`,
      folder,
    },
    { name: KNOWN.unusedInner, type: "cookie", value: "coupon" },
    {
      name: KNOWN.unusedVariable,
      type: "function",
      value: `function () { return "Coupon " + {{${KNOWN.unusedInner}}}; }`,
    },
  ];
  const templates = [
    { name: KNOWN.template, source: templateFile({ displayName: KNOWN.template, fields, code }) },
    { name: KNOWN.unusedTemplate, source: templateFile({ displayName: KNOWN.unusedTemplate }) },
  ];
  return { tags, triggers, variables, templates };
}
