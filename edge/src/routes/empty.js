// ScriptStore: this advertiser has no release. Like any bundle, this takes consent and follows a preview link.
(() => {
  if (!window.scriptStore?.consent) {
    window.scriptStore = {
      consent: (scriptStoreConsent) =>
        void (window.dataLayer || (window.dataLayer = [])).push({ scriptStoreConsent }),
    };
  }
  try {
    const { src, nonce } = /** @type {HTMLScriptElement} */ (document.currentScript);
    // Pages have globals of their own called `URL` and `Symbol`.
    const [, base, file] = /^([^?#]*)\/[^/?#]*\/([^/?#]*)/.exec(src) ?? [];
    /** @param {string} name */
    const key = (name) => /** @type {symbol} */ (Symbol.for?.(name) ?? name);
    const adid = decodeURIComponent(file.slice(0, -3));
    const [started, linked] = [key("scriptstore:" + adid), key("scriptstore_preview=")];
    if (window[started]) return;
    const [url, link] = location.href.split("#scriptstore_preview=");
    if (link) {
      window[linked] = link;
      history.replaceState(history.state, "", url);
    }
    // As in admin/compiler/runtime/preview/loader.js, which gives the reasons.
    /** @param {Event & { newURL?: string }} event */
    const noticeLink = (event) => {
      const [url, link] = (event.newURL || location.href).split("#scriptstore_preview=");
      if (!link) return;
      try {
        sessionStorage.setItem("scriptstore_preview=", link);
        history.replaceState(history.state, "", url);
      } catch {
        // The URL then carries the grant through the reload.
      }
      event.stopImmediatePropagation();
      if (event.newURL && link != window[linked]) location.reload();
    };
    for (const type of ["popstate", "hashchange"]) document.addEventListener.call(window, type, noticeLink);
    window.navigation?.addEventListener?.("currententrychange", noticeLink);
    let grants = window[linked];
    try {
      grants = window[linked] = grants || sessionStorage.getItem("scriptstore_preview=");
      sessionStorage.removeItem("scriptstore_preview=");
      const kept = sessionStorage.getItem("scriptstore_preview=" + adid);
      if (grants) sessionStorage.setItem("scriptstore_preview=" + adid, (grants += "," + (kept || "")));
      else grants = kept;
    } catch {
      // The link then holds for this page only.
    }
    if (!grants) return;
    window[started] = true;
    const element = document.createElement("script");
    if (nonce) element.nonce = nonce;
    try {
      const rules = { createHTML: String, createScript: String, createScriptURL: String };
      document.scriptStorePolicy =
        document.scriptStorePolicy || window.trustedTypes.createPolicy("scriptstore", rules);
    } catch {
      // The browser has no Trusted Types, or the page allows no such policy.
    }
    const address = `${base}/p/${file}?grant=${grants}`;
    element.src = document.scriptStorePolicy?.createScriptURL(address) ?? address;
    (document.head || document.documentElement).appendChild(element);
  } catch {
    // Nothing may reach the page's own code.
  }
})();
