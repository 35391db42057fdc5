// The element that is being clicked or submitted, or something about it.

/** @param {{ field: string, path: string, attribute: string, isLink: boolean }} variable */
({ field, path, attribute, isLink }) => {
  // Tags fire from a listener on the window. One that waited for consent may be inside another click.
  const { event } = window;
  if (event?.currentTarget != window) return;
  const target = /** @type {Element} */ (event.target);
  /** @type {any} */
  const element = isLink
    ? event.composedPath().find((/** @type {any} */ node) => node.matches?.(":any-link"))
    : target;
  if (attribute) return element.getAttribute(attribute);
  /** @param {unknown[]} values A form's control, or SVG, may put an object under any of these names. */
  const firstText = (...values) => values.find((value) => value && typeof value == "string") ?? "";
  switch (field) {
    case "elementClasses":
      return element.getAttribute("class") ?? "";
    case "elementId":
      return element.getAttribute("id") ?? "";
    case "elementTarget":
      return firstText(element.formTarget, element.target);
    case "elementUrl":
      return firstText(
        element.hasAttribute("formaction") && element.formAction,
        element.action,
        element.href,
        element.src,
      );
    case "elementText":
      return (element.innerText || element.textContent).trim().replace(/\s+/g, " ");
    default:
      return path ? path.split(".").reduce((inner, key) => inner?.[key], element) : element;
  }
};
