// CSS plus jQuery's commonest pseudo-classes. The compiler has cut the selector into steps, and the browser matches
// the CSS of each.

/**
 * The elements that `css` leads to from `element`, as if written straight after its selector.
 * @param {Element} element
 * @param {string} css
 */
const follow = (element, css) => {
  const parent = /** @type {ParentNode} */ (element.parentNode);
  // What is inside it needs no search of its siblings, of which there may be thousands.
  if (/^[\s>]+[^\s+~]/.test(css)) return [...element.querySelectorAll(":scope" + css)];
  // `:scope` cannot name a document or a shadow root.
  const level = element.parentElement ? ":scope>" : ":not(*>*)";
  return [
    ...parent.querySelectorAll(`${level}:nth-child(${[...parent.children].indexOf(element) + 1})${css}`),
  ];
};

/**
 * Throws on CSS that the browser does not understand. This is a declaration because the minifier keeps an unused
 * arrow function that calls itself.
 * @param {Alternative[]} alternatives
 * @param {ParentNode} root
 * @param {Element[]} [context] The elements that an enclosing `:has` or `:not` is narrowing.
 * @returns {Element[]}
 */
export const selectExtended = (alternatives, root, context) => {
  return alternatives.flatMap(([continues, steps]) => {
    let elements = /** @type {Element[]} */ (continues && context);
    for (const [css, filter, argument] of steps) {
      if (!elements) elements = [...root.querySelectorAll(css)];
      else if (css) {
        const reached = elements.flatMap((element) => follow(element, css));
        // Each once, and in document order.
        elements = reached[0]
          ? [...root.querySelectorAll("*")].filter((element) => reached.includes(element))
          : [];
      }
      const excluded = filter == 5 ? selectExtended(argument, root, elements) : [];
      elements = elements.filter((element, index) => {
        if (filter == 1) return index == argument || index == elements.length + argument;
        if (filter == 2) return element.textContent.includes(argument);
        if (filter == 3) return !element.getClientRects()[0] != argument;
        return filter == 4 ? selectExtended(argument, root, [element])[0] : !excluded.includes(element);
      });
    }
    return elements;
  });
};
