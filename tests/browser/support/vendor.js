// A vendor's server: it answers with the scripts that a test sets, and records every request.

import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, beforeEach } from "node:test";

/** `scripts` maps a path to its source, or to a promise of it. Other paths are not found. */
export function useVendor() {
  const vendor = { url: "", scripts: {}, requests: [] };
  const server = createServer(async (request, response) => {
    vendor.requests.push(request.url);
    const source = await vendor.scripts[request.url.split("?")[0]];
    response.writeHead(source === undefined ? 404 : 200, {
      "content-type": "text/javascript; charset=utf-8",
      "cache-control": "no-store",
      "access-control-allow-origin": "*",
    });
    response.end(source);
  });
  before(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    vendor.url = `http://127.0.0.1:${server.address().port}`;
  });
  beforeEach(() => void Object.assign(vendor, { scripts: {}, requests: [] }));
  after(() => {
    server.close();
    server.closeAllConnections();
  });
  return vendor;
}
