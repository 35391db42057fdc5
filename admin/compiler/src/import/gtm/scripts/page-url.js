// GTM's Page URL, which has no fragment.

/** @returns {string} */
() => location.href.split("#")[0];
