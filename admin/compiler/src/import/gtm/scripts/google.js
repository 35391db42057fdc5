// The Google tag, or with `event` a GA4 event. Each list of settings is merged, the last on top.

/** @param {{ id: unknown, config?: any[], event?: unknown, parameters?: any[] }} tag */
({ id, config = [], event, parameters }) => {
  if (!id || (parameters && !event)) return;
  const layer = (window.dataLayer = window.dataLayer || []);
  /** @type {(...command: unknown[]) => void} */
  const gtag = function () {
    layer.push(arguments);
  };
  /** @param {any[]} layers */
  const merge = (layers) => {
    const objects = layers.filter((each) => each && typeof each == "object");
    const properties = Object.assign({}, ...objects.map((each) => each.user_properties));
    return Object.assign({}, ...objects, Object.keys(properties).length && { user_properties: properties });
  };
  // An entry with the key 0 is no event to ScriptStore, so a tag cannot fire itself or change the data layer.
  /** @type {(name: unknown, fields: object) => void} */
  const send = (name, fields) => gtag("event", String(name), { send_to: id, ...fields, 0: undefined });

  const settings = merge(config);
  for (const [key, value] of Object.entries(settings)) {
    if (value === "true" || value === "false") settings[key] = value == "true";
  }
  const earlier = layer.filter((/** @type {any} */ entry) => entry?.[0] == "config" && entry[1] == id);
  const source = "https://www.googletagmanager.com/gtag/js?id=" + encodeURIComponent(String(id));
  if (![...document.scripts].some((script) => script.src == source)) {
    const script = Object.assign(document.createElement("script"), { async: true, src: source });
    script.nonce = document.currentScript?.nonce ?? "";
    document.head.append(script);
    gtag("js", new Date());
  }
  // An event needs its destination configured. The Google tag may yet come, and then owes the page view.
  const provisional = Symbol.for("scriptstore:provisional");
  if (parameters) {
    if (!earlier.length) gtag("config", id, { ...settings, send_page_view: false, [provisional]: true });
    send(event, merge(parameters));
  } else if (earlier.length && earlier.every((/** @type {any} */ entry) => entry[2]?.[provisional])) {
    gtag("config", id, { ...settings, update: true, send_page_view: false });
    if (settings.send_page_view !== false) send("page_view", {});
  } else {
    gtag("config", id, settings);
  }
};
