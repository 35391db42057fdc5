// A part of the page's URL, the URL that it loaded with, the referrer, or `source`.

/**
 * @param {{ from?: "page" | "landing" | "referrer", source?: unknown, component: string, queryKey?: string,
 *   stripWww?: boolean, defaultPages?: string[] }} variable
 */
({ from, source, component, queryKey, stripWww, defaultPages = [] }) => {
  if (from == "page") source = location.href;
  if (from == "landing") source = performance.getEntriesByType("navigation")[0]?.name;
  if (from == "referrer") source = document.referrer;
  if (!source) return source;
  const url = new URL(String(source), document.baseURI);
  switch (component) {
    case "protocol":
      return url.protocol.slice(0, -1);
    case "host":
      return stripWww ? url.hostname.replace(/^www\d*\./, "") : url.hostname;
    case "port":
      return url.port || ({ "http:": "80", "https:": "443" }[url.protocol] ?? "");
    case "path":
      return url.pathname.replace(/[^/]*$/, (last) => (defaultPages.includes(last) ? "" : last));
    case "extension":
      return /\.([^./]*)[^.]*$/.exec(url.pathname)?.[1] ?? "";
    case "query":
      return queryKey ? url.searchParams.get(queryKey) : url.search.slice(1);
    case "fragment":
      return url.hash.slice(1);
    default:
      return url.href.split("#")[0];
  }
};
