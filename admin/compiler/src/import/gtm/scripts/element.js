// The text, or an attribute, of an element of the page.

/** @param {{ id?: string, selector?: string, attribute: string }} variable */
({ id = "", selector, attribute }) => {
  /** @type {HTMLElement | null} */
  const element = selector ? document.querySelector(selector) : document.getElementById(id);
  if (attribute) return element?.getAttribute(attribute)?.trim();
  return element && (element.innerText || element.textContent).trim().replace(/\s+/g, " ");
};
