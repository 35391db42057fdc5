// Starter tags. An answer goes into a script only once `accepts` has passed it.

import type { Tag } from "../api/types";

export interface Template {
  key: "html" | "js" | "google" | "meta" | "baidu" | "image";
  type: Tag["type"];
  question?: { key: "google" | "meta" | "baidu" | "image"; example: string; accepts: RegExp };
  script(answer: string): string;
}

const google = (id: string) => `<script>
  window.dataLayer = window.dataLayer || [];
  window.gtag = window.gtag || function () { window.dataLayer.push(arguments); };
  gtag("js", new Date());
  gtag("config", "${id}");
</script>
<script async src="https://www.googletagmanager.com/gtag/js?id=${id}"></script>
`;

// trackSingle, so that other advertisers' pixels on the page do not count the view too.
const meta = (id: string) => `if (!window.fbq) {
  // Calls wait in the queue until Meta's library has loaded.
  const pixel = function () {
    if (pixel.callMethod) pixel.callMethod(...arguments);
    else pixel.queue.push(arguments);
  };
  window.fbq = Object.assign(pixel, { queue: [], push: pixel, loaded: true, version: "2.0" });
  window._fbq = window._fbq || pixel;

  const library = document.createElement("script");
  library.nonce = document.currentScript?.nonce ?? "";
  library.src = "https://connect.facebook.net/en_US/fbevents.js";
  document.head.append(library);
}
fbq("init", "${id}");
fbq("trackSingle", "${id}", "PageView");
`;

const baidu = (id: string) => `<script>window._hmt = window._hmt || [];</script>
<script async src="https://hm.baidu.com/hm.js?${id}"></script>
`;

export const TEMPLATES: Template[] = [
  { key: "html", type: "html", script: () => "" },
  { key: "js", type: "js", script: () => "" },
  {
    key: "google",
    type: "html",
    script: google,
    question: { key: "google", example: "G-AB12CD34EF", accepts: /^(G|GT|AW|DC)-[A-Z\d]{4,20}$/ },
  },
  {
    key: "meta",
    type: "js",
    script: meta,
    question: { key: "meta", example: "123456789012345", accepts: /^\d{8,20}$/ },
  },
  {
    key: "baidu",
    type: "html",
    script: baidu,
    question: { key: "baidu", example: "0123456789abcdef0123456789abcdef", accepts: /^[\da-f]{32}$/ },
  },
  {
    key: "image",
    type: "image",
    script: (url) => url,
    question: {
      key: "image",
      example: "https://vendor.example/hit.gif?page={{Page Path}}",
      accepts: /^https?:\/\/[^\s/?#<>"]+([/?#](\{\{[^{}]+\}\}|[^\s<>"{])*)?$/,
    },
  },
];
