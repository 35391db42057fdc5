// A cookie's value, not decoded.

/** @param {{ name: string }} variable */
({ name }) =>
  document.cookie
    .split(/;\s*/)
    .find((pair) => pair.startsWith(name + "="))
    ?.slice(name.length + 1);
