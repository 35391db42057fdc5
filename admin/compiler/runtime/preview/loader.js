// Follows a preview link. Every bundle has this; edge/src/routes/empty.js does the same with no release.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { listen, pageKey } from "../page/globals.js";
import { addToHead, newScript, trusted } from "../page/scripts.js";

/**
 * A link that is pasted into the open page changes only the fragment. The live tags have run by then, so the page
 * is reloaded. The first event of the change takes the grant out of the URL, before any trigger or tag hears of it.
 * The last is `hashchange`, which still has the grant in `newURL`, and so goes no further.
 * @param {Event & { newURL?: string }} event
 */
const noticeLink = (event) => {
  const [url, link] = (event.newURL || location.href).split("#scriptstore_preview=");
  if (link) {
    // Without storage, only the URL can carry the grant through the reload.
    attempt(() => {
      sessionStorage["scriptstore_preview="] = link;
      history.replaceState(history.state, "", url);
    });
    event.stopImmediatePropagation();
    // A router that puts back the link that the page was loaded with must not cause a loop.
    if (event.newURL && link != window[pageKey("scriptstore_preview=")]) location.reload();
  }
};

/**
 * Only an edge can tell whose a grant is, so each bundle on the link's page keeps it and asks. The
 * answer is the preview, or a notice that drops the grant.
 * @param {() => void} fallback Runs unless a preview takes over.
 * @returns {unknown} Truthy if a preview is on its way.
 */
export const loadPreview = (fallback) => {
  const [url, link] = location.href.split("#scriptstore_preview=");
  if (link) history.replaceState(history.state, "", url);
  listen("popstate", noticeLink);
  window.navigation?.addEventListener?.("currententrychange", noticeLink);
  listen("hashchange", noticeLink);
  // The page's link, which may have been pasted before a reload, is left for the bundles that load later.
  let grants = (window[pageKey("scriptstore_preview=")] =
    link || window[pageKey("scriptstore_preview=")] || attempt(() => sessionStorage["scriptstore_preview="]));
  attempt(() => {
    delete sessionStorage["scriptstore_preview="];
    // A list is stored with commas between.
    if (grants)
      sessionStorage["scriptstore_preview=" + bundle.adid] = [
        grants,
        sessionStorage["scriptstore_preview=" + bundle.adid],
      ];
    grants = sessionStorage["scriptstore_preview=" + bundle.adid];
  });
  if (grants) {
    const element = newScript();
    element.src = trusted(
      "createScriptURL",
      /** @type {TagScript} */ (document.currentScript).src.replace(
        /\/s(\/[^/?#]*)([?#].*|$)/,
        "/p$1?grant=",
      ) + grants,
    );
    element.onload = element.onerror = fallback;
    return addToHead(element);
  }
};
