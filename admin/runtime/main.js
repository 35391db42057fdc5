// Starts the bundle, once for each advertiser on the page.

import { bundle } from "./bundle.js";
import { start } from "./start.js";

const started = Symbol.for("scriptstore:" + bundle.adid);

// Every bundle has this, so that a page can call it whichever tags are live. `dataLayer` carries
// the signal to the bundles of all advertisers, those that load later too.
if (!window.scriptStore?.consent) {
  window.scriptStore = {
    consent: (scriptStoreConsent) =>
      void (window.dataLayer || (window.dataLayer = [])).push({ scriptStoreConsent }),
  };
}

if (!window[started]) {
  window[started] = true;
  start();
}
