// The URL of an image tag that starts with a variable. Among the rest, a value is in a list of its own.

/** @param {{ base: unknown, rest: (string | [unknown])[], buster: string }} tag */
({ base, rest, buster }) => {
  if (!base) return "about:invalid";
  const pieces = rest.map((piece) =>
    typeof piece == "string" ? piece : encodeURIComponent(String(piece[0] ?? "")),
  );
  const [url] = (base + pieces.join("")).split("#");
  return buster
    ? url + (url.includes("?") ? "&" : "?") + buster + "=" + Math.floor(Math.random() * 2 ** 31)
    : url;
};
