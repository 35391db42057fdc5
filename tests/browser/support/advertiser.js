// One advertiser's side of the classic API.

import assert from "node:assert/strict";

import { eventually } from "./wait.js";

export class Advertiser {
  constructor(system, adid) {
    this.system = system;
    this.adid = adid;
  }

  bundleUrl(edge = this.system.edges[0]) {
    return `${edge}/s/${encodeURIComponent(this.adid)}.js`;
  }

  /** The line that a page includes. */
  snippet(edge) {
    return `<script async src="${this.bundleUrl(edge)}"></script>`;
  }

  /** The answer's `{code, data}`. With a browser `context`, the request uses and sets its cookies. */
  async request(path, { method = "GET", body, context, ...parameters } = {}) {
    const search = new URLSearchParams({ query: JSON.stringify({ adid: this.adid }), ...parameters });
    const url = `${this.system.admin}${path}?${search}`;
    const headers = { authorization: `Bearer ${this.system.token}`, "content-type": "application/json" };
    const data = body && JSON.stringify({ adid: this.adid, ...body });
    const response = context
      ? await context.request.fetch(url, { method, headers, data })
      : await fetch(url, { method, headers, body: data });
    return response.json();
  }

  /** The `data` of a request that must succeed. */
  async call(path, options) {
    const { code, data } = await this.request(path, options);
    assert.equal(code, 0, `${path}: ${JSON.stringify(data)}`);
    return data;
  }

  saveDraft(container) {
    return this.call("/rest/draft", { method: "PUT", body: container });
  }

  /** Publishes, waits until every edge serves it, and gives the release. */
  async publish(path = "/manage/publish/draft") {
    const release = await this.call(path);
    for (const edge of this.system.edges) {
      await eventually(async () => {
        const response = await fetch(this.bundleUrl(edge), { method: "HEAD" });
        assert.equal(response.headers.get("x-scriptstore-release"), release.vid);
      });
    }
    return release;
  }
}
