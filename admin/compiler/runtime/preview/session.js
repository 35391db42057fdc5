// How a preview takes over from the bundle that loaded it, and how it ends.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { parseUrl } from "../page/globals.js";
import { newScript, trusted } from "../page/scripts.js";

let ownUrl = "";

/** Whether a link's loader asked for this bundle. If so, its fallback is called off. */
export const takeOver = () => {
  const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);
  ownUrl = script?.src ?? "";
  if (!script || !/\/p\/[^/]*$/.test(parseUrl(ownUrl).pathname)) return false;
  script.onload = null;
  return true;
};

/** Ends both kinds of preview, since a debug cookie may be behind a link. */
export const exitPreview = () => {
  attempt(() => {
    sessionStorage.removeItem("scriptstore_preview=" + bundle.adid);
    // Set if a router has put the link back into the URL.
    sessionStorage.removeItem("scriptstore_preview=");
  });
  const url = parseUrl(ownUrl);
  url.pathname = url.pathname.replace(/[^/]*\/[^/]*$/, "p/") + encodeURIComponent(bundle.adid) + ".js";
  url.search = "exit=" + url.protocol.slice(0, -1);
  // A script is the one request to the edge that the page's policy is known to allow.
  const element = newScript();
  element.src = trusted("createScriptURL", url.href);
  element.onload = element.onerror = () => location.reload();
  // Outside the document's own tree, where no trigger sees it.
  document.querySelector("scriptstore-panel")?.shadowRoot?.append(element);
};
