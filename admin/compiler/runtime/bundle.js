// What this copy of the runtime was given: the advertiser's data and the page's nonce.

export const bundle = SCRIPTSTORE_BUNDLE;

/** Read now, because `currentScript` is this bundle only while it first runs. */
export const nonce = document.currentScript?.nonce;
