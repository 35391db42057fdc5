// Starts the bundle, once for each advertiser on the page.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";
import { listen, pageKey } from "./page/globals.js";
import { HAS_GTM, HAS_HTML, HAS_PREVIEW } from "./parts.js";
import { loadPreview } from "./preview/loader.js";
import { showPanel } from "./preview/panel.js";
import { takeOver } from "./preview/session.js";
import { start } from "./start.js";
import { whenBodyExists } from "./tags/leftovers.js";

// Every bundle has this, so that a page can call it whichever tags are live. `dataLayer` carries
// the signal to the bundles of all advertisers, those that load later too.
if (!window.scriptStore?.consent) {
  window.scriptStore = {
    consent: (scriptStoreConsent) => {
      (window.dataLayer || (window.dataLayer = [])).push({ scriptStoreConsent });
    },
  };
}

/** @param {Tag} tag */
const isConsentHtml = ({ type, triggers }) =>
  type == "html" && triggers.some((index) => bundle.triggers[index].value == "gtm.init_consent");

const run = () => {
  // The visitor may never open a page that is being prerendered.
  if (document.prerendering) listen("prerenderingchange", run, true);
  else {
    if (HAS_PREVIEW) attempt(showPanel);
    // HTML needs a body. Until a tag that sets consent has run, no signal would count as consent.
    if (HAS_GTM && HAS_HTML && bundle.tags.some(isConsentHtml)) whenBodyExists(start);
    else start();
  }
};

if (HAS_PREVIEW && takeOver()) {
  run();
} else if (!window[pageKey("scriptstore:" + bundle.adid)]) {
  window[pageKey("scriptstore:" + bundle.adid)] = true;
  if (!attempt(() => loadPreview(run))) run();
}
