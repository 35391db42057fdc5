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
    const file = new URL(src).pathname.replace(/.*\//, "");
    const adid = decodeURIComponent(file.slice(0, -3));
    const [started, linked] = [Symbol.for("scriptstore:" + adid), Symbol.for("scriptstore_preview=")];
    if (window[started]) return;
    const [url, link] = location.href.split("#scriptstore_preview=");
    if (link) {
      window[linked] = link;
      history.replaceState(history.state, "", url);
    }
    let grants = window[linked];
    try {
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
    element.src = new URL(`../p/${file}?grant=${grants}`, src).href;
    (document.head || document.documentElement).appendChild(element);
  } catch {
    // Nothing may reach the page's own code.
  }
})();
