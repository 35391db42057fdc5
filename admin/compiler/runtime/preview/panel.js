// The debug panel: says what is running, and holds the events and the exit.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { dockPanel } from "./dock.js";
import { eventList } from "./event-list.js";
import { journal } from "./journal.js";
import { markup } from "./markup.js";
import { exitPreview } from "./session.js";

/** A burst of events is drawn once, and never while tags run. */
const REDRAW_DELAY_MS = 30;

/** @param {HTMLElement} body What the button hides. It stays hidden on the site's next page. */
const collapseButton = (body) => {
  const key = "scriptstore_collapsed=" + bundle.adid;
  const button = markup("button", { class: "collapse" });
  /** @param {boolean} isCollapsed */
  const show = (isCollapsed) => {
    body.hidden = isCollapsed;
    button.setAttribute("aria-expanded", String(!isCollapsed));
    button.setAttribute("aria-label", (button.title = isCollapsed ? "Expand" : "Collapse"));
  };
  show(Boolean(attempt(() => sessionStorage.getItem(key))));
  button.addEventListener("click", () => {
    show(!body.hidden);
    attempt(() => (body.hidden ? sessionStorage.setItem(key, "1") : sessionStorage.removeItem(key)));
  });
  return button;
};

const targetName = () => {
  if (bundle.preview == "draft") return "Draft";
  return bundle.number ? `Version ${bundle.number}` : "Version";
};

const panelTitle = () =>
  markup(
    "div",
    { class: "title" },
    markup("span", { class: "product" }, "ScriptStore preview"),
    markup("span", { class: "advertiser", title: bundle.adid }, bundle.adid),
    markup("span", { class: "target" }, targetName()),
  );

export const showPanel = () => {
  const events = eventList();
  const exit = markup("button", { class: "exit" }, "Exit preview");
  exit.addEventListener("click", exitPreview);
  const header = markup("header", {}, panelTitle(), exit, collapseButton(events.element));
  if (bundle.preview == "version") header.append(markup("span", { class: "version" }, bundle.vid));
  const label = `ScriptStore preview of ${bundle.adid}`;
  const panel = markup("section", { "aria-label": label }, header, events.element);

  let isDue = false;
  const redraw = () => {
    isDue = false;
    dockPanel(panel);
    events.update();
  };
  journal.onChange = () => {
    if (!isDue) setTimeout(attempt, REDRAW_DELAY_MS, redraw);
    isDue = true;
  };
  dockPanel(panel);
};
