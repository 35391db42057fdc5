// The corner of the window that the panels of all advertisers share.

import { attempt } from "../attempt.js";
import { markup } from "./markup.js";
import { PANEL_STYLE } from "./style.js";

/** Kept from the page's handlers, which might take them for a shortcut or a click outside a menu. */
const CONTAINED_EVENTS =
  "click dblclick auxclick mousedown mouseup pointerdown pointerup touchstart touchend keydown keyup keypress focusin focusout";

const createDock = () => {
  const host = document.createElement("scriptstore-panel");
  const root = host.attachShadow({ mode: "open" });
  // Unlike a style element, a constructed sheet needs no permission from the page's policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(PANEL_STYLE);
  root.adoptedStyleSheets = [sheet];
  for (const type of CONTAINED_EVENTS.split(" ")) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  // The top layer is above any z-index, and outside any transform.
  const dock = markup("div", { class: "dock", popover: "manual", lang: "en" });
  root.append(dock);
  // Beside the body, so that the page's selectors and layout stay as they are.
  document.documentElement.append(host);
  attempt(() => dock.showPopover());
  return dock;
};

/**
 * Shows the panel, also after the page has replaced its whole tree.
 * @param {HTMLElement} panel
 */
export const dockPanel = (panel) => {
  if (panel.isConnected) return;
  const dock = document.querySelector("scriptstore-panel")?.shadowRoot?.querySelector(".dock");
  (dock ?? createDock()).append(panel);
};
