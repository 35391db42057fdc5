// The data that the compiler writes into a bundle, and the shapes that the runtime's files share.

interface Bundle {
  adid: string;
  vid: string;
  triggers: Trigger[];
  tags: Tag[];
  /** Only in previews. */
  preview?: "draft" | "version";
}

interface Trigger {
  /** The `ruleType`. */
  type: number;
  op: number;
  value: string;
  /** Only in previews. */
  name?: string;
}

interface Tag {
  script: string;
  /** Indexes into the bundle's triggers. */
  triggers: number[];
  conversion?: string;
  /** Only in previews. */
  name?: string;
}

/** Something that happened on the page. */
interface PageEvent {
  kind: "load" | "navigate" | "mutate" | "click";
  /** For a click: the target and everything around it, through open shadow roots. */
  path?: Element[];
}

/** Whether an event fires one trigger. It sees every event once, so it may keep state. */
type Test = (event: PageEvent) => unknown;

/** A type of trigger: starts to watch for what `trigger` needs, and gives its test. */
type TriggerType = (trigger: Trigger) => Test;

/** Stands for the bundle's data, which the compiler puts in its place. */
declare const SCRIPTSTORE_BUNDLE: Bundle;

interface Window {
  [started: symbol]: boolean;
  jQuery?: (root: ParentNode) => { find(selector: string): ArrayLike<Element> };
}
