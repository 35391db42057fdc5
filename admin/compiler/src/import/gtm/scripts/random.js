// A whole number in the range of GTM's Random Number.

/** @returns {number} */
() => Math.floor(Math.random() * 2 ** 31);
