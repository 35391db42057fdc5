// The data that the compiler writes into a bundle, and the shapes that the runtime's files share.

interface Bundle {
  adid: string;
  vid: string;
  triggers: Trigger[];
  /** In the order in which they fire. */
  tags: Tag[];
  /** Absent if nothing refers to one. */
  variables: Variable[];
  /** Only in previews. */
  preview?: "draft" | "version";
}

interface Comparison {
  op: number;
  value: string;
  negate?: boolean;
  ignoreCase?: boolean;
}

interface Condition extends Comparison {
  /** An index into the bundle's variables. */
  variable: number;
}

interface Trigger extends Comparison {
  /** The `ruleType`. */
  type: number;
  conditions?: Condition[];
  /** It vetoes tags. A trigger that also fires some is listed twice. */
  blocks?: boolean;
  /** Only in previews. */
  name?: string;
}

/** Text, or its pieces with, for each value, a variable's index and the letters of its encodings. */
type Interpolation = string | (string | [number, string])[];

interface Tag {
  script: Interpolation;
  /** Absent for JavaScript, unless it mentions `document.write`. */
  type?: "html" | "image" | "writer";
  /** Indexes into the bundle's triggers. */
  triggers: number[];
  blockTriggers?: number[];
  conversion?: string;
  once?: boolean;
  /** Set if it fires once per session. */
  sessionKey?: string;
  consent?: string[];
  startsAt?: number;
  endsAt?: number;
  /** Only in previews. */
  name?: string;
  /** Only in previews, where a paused tag has nothing but its name. */
  paused?: boolean;
}

interface Variable {
  type: string;
  /** For a function, an `Interpolation`. */
  value: string;
  default?: unknown;
  /** Only in previews. */
  name?: string;
}

/** Something that happened on the page. */
interface PageEvent {
  kind:
    | "load"
    | "navigate"
    | "mutate"
    | "click"
    | "domReady"
    | "windowLoaded"
    | "dataLayer"
    | "submit"
    | "visible"
    | "scroll"
    | "timer"
    | "error";
  /** A `dataLayer` event's name, or an error's message. */
  text?: string;
  /** For a click or a submit: the target and everything around it, through open shadow roots. */
  path?: Element[];
  /** For an event that only one trigger was watching for. */
  trigger?: Trigger;
  /** The data of `dataLayer` as it stood then. */
  data?: Data;
}

type Data = Record<string, unknown>;

/** A tag and the event that it answers: what its variables are read in. */
interface Occasion {
  event: PageEvent;
  tag: Tag;
}

/** The value of the bundle's variable with this index. */
type ValueOf = (variable: number) => unknown;

/** Takes what a tag threw, in a preview. */
type Fail = (error: string) => void;

/** Where a tag, or one of its scripts, adds HTML. */
interface Stream {
  write(html: string): void;
  /** Adds what is left, finished or not, and calls `then` once its scripts have run. */
  flush(then?: () => void): void;
}

type Writer = HTMLScriptElement & { scriptStoreOutput?: Stream };

/** Whether an event fires one trigger. It sees every event once, so it may keep state. */
type Test = (event: PageEvent) => unknown;

/** A type of trigger: starts to watch for what `trigger` needs, and gives its test. */
type TriggerType = (trigger: Trigger) => Test;

/** Stands for the bundle's data, which the compiler puts in its place. */
declare const SCRIPTSTORE_BUNDLE: Bundle;

/** Stands for what an edge has to say about a preview link. */
declare const SCRIPTSTORE_NOTICE: {
  adid: string;
  fault: "altered" | "expired" | "foreign" | "gone" | "away";
  owner: string | null;
};

interface Window {
  /** That an advertiser has started, or the grant of the link that opened the page. */
  [shared: symbol]: boolean | string | null;
  dataLayer?: unknown[];
  scriptStore?: { consent(choices: Data): void };
  jQuery?: (root: ParentNode) => { find(selector: string): ArrayLike<Element> };
}
