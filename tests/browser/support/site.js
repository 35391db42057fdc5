// An advertiser's web site: every path answers with the page that the test last set.

import { once } from "node:events";
import { createServer } from "node:http";

export async function startSite() {
  let page = { html: "", headers: {} };
  const server = createServer((_, response) => {
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      "cache-control": "no-store",
      ...page.headers,
    });
    response.end(`<!doctype html><link rel="icon" href="data:,">${page.html}`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    show(html, headers = {}) {
      page = { html, headers };
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
