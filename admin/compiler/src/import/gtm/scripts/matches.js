// Whether an element itself, and not one around it, matches a selector.

/** @param {{ left: Element | undefined, right: string }} condition */
({ left, right }) => left?.matches(right);
