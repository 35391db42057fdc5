// Adds HTML to the page, and runs its scripts in order as the page's own parser would.

import { nonce } from "../bundle.js";
import { HAS_PREVIEW } from "../parts.js";
import { watchErrors } from "./errors.js";

/** Under this key a script has the stream that it writes to. All bundles on a page share it. */
export const OUTPUT = "scriptStoreOutput";

const CLASSIC_TYPE = /^\s*((text|application)\/(x-)?(java|ecma)script\s*)?$/i;

/**
 * Nothing in a template loads or runs.
 * @param {string} html
 */
const parseMarkup = (html) => {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
};

/**
 * A comment after an unfinished tag or an open element would not come out last.
 * @param {string} html
 */
const isComplete = (html) => parseMarkup(html + "a<!--end-->").lastChild?.nodeValue == "end";

/** @param {() => void} action */
const whenBodyExists = (action) => {
  if (document.body) return action();
  new MutationObserver((_, observer) => {
    observer.disconnect();
    whenBodyExists(action);
  }).observe(document.documentElement, { childList: true });
};

/**
 * A parsed script never runs, so a copy takes its place. This is a declaration because the minifier
 * keeps unused arrow functions that call each other.
 * @param {HTMLScriptElement} parsed
 * @param {Text} slot
 * @param {Fail} fail
 * @param {() => void} next Called when it, and whatever it wrote, no longer holds up the next script.
 */
function runParsed(parsed, slot, fail, next) {
  const script = /** @type {Writer} */ (document.createElementNS(parsed.namespaceURI, "script"));
  for (const attribute of parsed.attributes)
    script.setAttributeNode(/** @type {Attr} */ (attribute.cloneNode()));
  script.textContent = parsed.textContent;
  if (nonce) script.nonce = nonce;
  if (HAS_PREVIEW) watchErrors(script, fail);
  const output = (script[OUTPUT] = openStream(fail, slot));
  const finish = () => output.flush(next);
  // Only a script that is fetched has one of these events.
  const blocks =
    parsed.src && !parsed.async && !parsed.noModule && CLASSIC_TYPE.test(parsed.type) && slot.isConnected;
  if (blocks) for (const type of ["load", "error"]) script.addEventListener(type, finish);
  slot.before(script);
  if (!blocks) finish();
}

/**
 * Each stream waits only for its own scripts.
 * @param {Fail} fail
 * @param {ChildNode | false} [place] Markup goes before this, or else at the end of the body.
 * @returns {Stream}
 */
export function openStream(fail, place) {
  let unparsed = "";
  /** @type {(() => void)[]} The first is under way, and calls `next` when it is over. */
  const steps = [];
  /** @type {(() => void)[]} */
  const deferred = [];
  const next = () => {
    steps.shift();
    steps[0]?.();
  };
  /** @param {() => void} step */
  const queue = (step) => steps.push(step) > 1 || step();

  const insert = () => {
    const content = parseMarkup(unparsed);
    unparsed = "";
    const due = [
      () =>
        whenBodyExists(() => {
          if (place) place.before(content);
          else document.body.append(content);
          next();
        }),
    ];
    for (const element of content.querySelectorAll("noscript")) element.remove();
    for (const element of content.querySelectorAll("style,link")) {
      if (nonce) /** @type {HTMLElement} */ (element).nonce = nonce;
    }
    for (const script of content.querySelectorAll("script")) {
      const slot = new Text();
      script.replaceWith(slot);
      (script.defer && script.src ? deferred : due).push(() => runParsed(script, slot, fail, next));
    }
    due.forEach(queue);
  };

  return {
    // At once if possible, because a script may look for what it has just written.
    write(html) {
      if (isComplete((unparsed += html))) insert();
    },
    flush(then) {
      if (unparsed) insert();
      deferred.splice(0).forEach(queue);
      queue(() => {
        then?.();
        next();
      });
    },
  };
}
