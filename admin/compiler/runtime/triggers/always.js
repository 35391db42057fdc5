// Rule type 0: once, at load.

/** @type {TriggerType} */
export const always = () => (event) => event.kind == "load";
