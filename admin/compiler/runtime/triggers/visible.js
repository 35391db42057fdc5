// Rule type 11: once, when a match of the selector comes into view.

import { emit } from "../fire.js";
import { select } from "../selectors/select.js";

/** @type {TriggerType} */
export const elementVisible = (trigger) => {
  const inView = new IntersectionObserver((sightings) => {
    if (sightings.some((sighting) => sighting.isIntersecting)) {
      inView.disconnect();
      changes.disconnect();
      emit({ kind: "visible", trigger });
    }
  });
  // Observing an element again does nothing.
  const observeMatches = () => select(trigger.value, document).forEach((match) => inView.observe(match));
  const changes = new MutationObserver(observeMatches);
  changes.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  observeMatches();
  return (event) => event.trigger == trigger;
};
