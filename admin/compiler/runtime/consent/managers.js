// Listens to the page's consent manager, through the IAB's TCF and GPP interfaces.

import { attempt } from "../attempt.js";
import { HAS_CONSENT, HAS_GPP, HAS_TCF } from "../parts.js";
import { releaseAwaiting } from "./waiting.js";

/** GPP numbers the sections for US laws from here. */
const FIRST_US_SECTION = 6;
/** In the JSON of its sections, which the specification and the IAB's library nest differently. */
const US_OPT_OUT = /(Sale|Sharing|TargetedAdvertising)OptOut\W+1|OptOutSale\W+Y|Gpc\W+[t1]/;
/** The publisher's other restrictions forbid a purpose, or rule out consent as its basis. */
const REQUIRE_CONSENT = 1;

/** @type {TcData | undefined} Unset while the page has no manager, and empty until it has answered. */
let tcData;
/** @type {GppData | undefined} Likewise. */
let gppData;
/** @type {boolean | undefined} False after an opt-out or until the manager is ready; true if a US law applies. */
export let gppVerdict;

/** @param {GppData} data */
const takeGpp = (data) => {
  gppData = data;
  gppVerdict =
    data.signalStatus == "ready" &&
    !US_OPT_OUT.test(JSON.stringify(data.parsedSections)) &&
    ((data.parsedSections && data.applicableSections?.some((id) => id >= FIRST_US_SECTION)) || undefined);
};

/** A manager may come at any time, even from a tag. */
export const watchConsentManagers = () => {
  if (HAS_TCF && !tcData && window.__tcfapi) {
    tcData = {};
    attempt(() =>
      /** @type {Required<Window>} */ (window).__tcfapi("addEventListener", 2, (data, success) => {
        // While the banner is shown, the data is not the visitor's choice.
        if (success && data.eventStatus != "cmpuishown") tcData = data;
        if (HAS_CONSENT) releaseAwaiting();
      }),
    );
  }
  if (HAS_GPP && !gppData && window.__gpp) {
    takeGpp({});
    attempt(() =>
      /** @type {Required<Window>} */ (window).__gpp("addEventListener", (event) => {
        if (event?.pingData) takeGpp(event.pingData);
        if (HAS_CONSENT) releaseAwaiting();
      }),
    );
  }
};

/**
 * @param {Category} category
 * @returns {boolean | undefined} Undefined if the page has no manager, or the category is not for TCF to decide.
 */
export const tcfVerdict = ({ purposes, vendorId = 0 }, data = tcData) =>
  data &&
  purposes?.every(
    (purpose) =>
      data.gdprApplies === false ||
      (data.purpose?.consents?.[purpose] &&
        (!vendorId || data.vendor?.consents?.[vendorId]) &&
        (data.publisher?.restrictions?.[purpose]?.[vendorId] ?? REQUIRE_CONSENT) == REQUIRE_CONSENT),
  );

/** The values of consent variables, by the numbers that the compiler gives them. */
export const consentValues = () => [
  tcData?.tcString,
  tcData?.gdprApplies === false ? 0 : tcData?.gdprApplies && 1,
  gppData?.gppString,
  gppData?.applicableSections?.join(),
];
