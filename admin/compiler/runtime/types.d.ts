// The data that the compiler writes into a bundle, and the shapes that the runtime's files share.

interface Bundle {
  adid: string;
  vid: string;
  triggers: Trigger[];
  /** The indexes of the triggers that each kind of event concerns. Groups are under `any`. */
  byKind: Partial<Record<Interest, number[]>>;
  /** In the order in which they fire. */
  tags: Tag[];
  /** Absent if nothing refers to one. */
  variables: Variable[];
  /** Only in previews. */
  preview?: "draft" | "version";
  /** Only in the preview of a version that has one. */
  number?: number;
}

/** A category of consent, with what the container's settings say of it. */
interface Category {
  category: string;
  /** While nothing speaks of it. */
  granted?: boolean;
  gpc?: boolean;
  gpp?: boolean;
  /** Set if TCF decides it. */
  purposes?: number[];
  vendorId?: number;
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

/** One of a selector's alternatives: whether it goes on from an enclosing filter's elements, and its steps. */
type Alternative = [continues: 0 | 1, steps: SelectorStep[]];

/** The CSS to follow, the number of a `Filter` in the compiler, and its argument. */
type SelectorStep =
  [string, 0 | 1, number] | [string, 2, string] | [string, 3, boolean] | [string, 4 | 5, Alternative[]];

interface Selector {
  value: string;
  /** Set if it has one of jQuery's pseudo-classes. */
  steps?: Alternative[];
}

interface Trigger extends Comparison, Selector {
  /** The `ruleType`. */
  type: number;
  conditions?: Condition[];
  /** It describes the page, to veto tags. A trigger that both fires and vetoes is listed twice. */
  isState?: boolean;
  /** It holds both before the page's handlers and after them, as a veto or a group does. */
  isUntimed?: boolean;
  /** The runtime adds this. */
  matcher?: Test;
  waitForTags?: number;
  checkValidation?: true;
  /** Of an element that must be in view, from 0 to 1. */
  share?: number;
  /** For how long it must be in view. */
  ms?: number;
  repeat?: "oncePerElement" | "everyTime";
  pixels?: boolean;
  times?: number;
  /** Indexes of triggers that come before this one. */
  members?: number[];
  /** Only in previews. */
  name?: string;
}

/** Text, or its pieces with, for each value, a variable's index and the letters of its encodings. */
type Interpolation = string | (string | [number, string])[];

/** A setup or cleanup tag. */
interface Step {
  /** An index into the bundle's tags. */
  tag: number;
  /** On a failure of the earlier of the two. */
  stop?: boolean;
}

interface Tag {
  script: Interpolation;
  /** Absent for JavaScript, unless it mentions `document.write`. */
  type?: "html" | "image" | "writer";
  /** Indexes into the bundle's triggers. */
  triggers: number[];
  blockTriggers?: number[];
  conversion?: string;
  once?: boolean;
  /** Its key in `sessionStorage`, if it fires once per session. */
  sessionKey?: string;
  consent?: Category[];
  startsAt?: number;
  endsAt?: number;
  setup?: Step;
  cleanup?: Step;
  /** It looks as if it pushed to `dataLayer` from a timer or a promise. */
  defers?: boolean;
  /** It is JavaScript that may look for its own element. */
  stays?: boolean;
  /** Only in previews. */
  name?: string;
  /** Only in previews, where a paused tag has nothing but its name. */
  paused?: "itself" | "setup" | "template";

  // The runtime adds these.
  isSpent?: boolean;
  /** Set while it waits for consent. */
  retry?: false | (() => void);
  /** The nodes that its next run removes. */
  leftovers?: ChildNode[];
}

interface Variable extends Selector {
  /** The number of a `Reader` in the compiler. */
  type: number;
  /** For a function, an `Interpolation`. */
  value: string;
  default?: unknown;
  isBeingRead?: boolean;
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
    | "error"
    | "restore"
    | "group";
  /** A `dataLayer` event's name, or an error's message. */
  text?: string;
  /** For a click or a submit: the target and everything around it, through open shadow roots. */
  path?: Element[];
  /** For an event that only one trigger was watching for. */
  trigger?: Trigger;
  /** The data of `dataLayer` as it stood then. */
  data?: Data;
  /** For a navigation: the URL that it led to. */
  url?: string;
  /** The run of the tag that made it happen. */
  cause?: Occasion;
  /** The tags that it has fired, with those of the gesture or the event that it repeats. */
  fired?: Tag[];
  /** A click or a submit is emitted again with this, if a trigger waits to see that the page does not cancel it. */
  isValid?: true;
  /** What each trigger's test gave, once it has been emitted. */
  matched?: unknown[];
  runs?: Runs;
  /** How many tags and downloads are under way for it. */
  unfinished?: number;
  onFinish?: () => void;
  /** Only in previews: what each trigger compared, and its place in the journal. */
  seen?: (string | undefined)[];
  entry?: import("./preview/journal.js").JournalEntry;
}

interface Gesture extends PageEvent {
  /** The browser's event. That of a submit has none of the mouse's fields. */
  source: MouseEvent & { /** Set if a bundle has held it. */ scriptStoreRedo?: () => void };
  path: Element[];
}

type Interest = PageEvent["kind"] | "any";

/** An entry of `dataLayer` that waits its turn. The flags are for templates' commands and for GTM's rules. */
type Unread = [entry: unknown, cause?: Occasion, isFirst?: boolean, hasConsentToTake?: boolean];

/** Is told whether a tag has succeeded. */
type Outcome = (succeeded: unknown) => void;

/** By the index of a tag that has started: a way to learn its outcome. */
type Runs = (((then?: Outcome) => void) | false | undefined)[];

type Data = Record<string, unknown>;

/** A tag and the event that it answers: what its variables are read in. */
interface Occasion {
  event: PageEvent;
  tag: Tag;
  /** Once it runs: its first failure, and the nodes that it has left in the page for its own sake. */
  error?: string | true;
  nodes?: ChildNode[];
}

/** Where a tag, or one of its scripts, adds HTML. */
interface Stream {
  write(html: string): void;
  /** Adds what is left, finished or not, and calls `then` once its scripts have run. */
  flush(then?: () => void): void;
}

/** All bundles on a page read the fields that start with `scriptStore`. */
interface TagScript extends HTMLScriptElement {
  scriptStoreOutput?: Stream;
  scriptStoreRun?: Occasion;
  /** A function variable's function. */
  read?: () => unknown;
}

/** What a pushed function gets as `this`: ours, or Google's. */
interface Model {
  set(path: string, value: unknown): void;
  reset(): void;
}

type Change = (data: Model) => void;

interface FunctionGuard {
  (this: Model): void;
  /** Tells a guard from the page's own function. */
  scriptStoreRun: true;
}

interface CallbackGuard {
  /** Each of Google's containers calls it, until one of ours has. */
  (id: unknown, isLast?: unknown): unknown;
  /** How many bundles are not done with the event. */
  scriptStoreWaits: number;
}

type Policy = Record<"createHTML" | "createScript" | "createScriptURL", (text: string) => string>;

/** What the bundles on a page have in common. They may be of different releases, so these keep their meaning. */
interface Document {
  scriptStorePolicy?: Policy;
  /** The run whose timer or microtask is executing. */
  scriptStoreRun?: Occasion;
  /** What `form.submit` was before one of them wrapped it. */
  scriptStoreSubmit?: () => void;
  /** How many clicks and submits have tags that leaving the page waits for. */
  scriptStoreWaits?: number;
  /** Repeats the navigation that is being held. */
  scriptStoreRedo?: () => void;
  /** Markup goes before this while the body is being parsed. */
  scriptStoreEnd?: Comment;
}

/** Whether an event fires one trigger. It sees each event of its kinds once, so it may keep state. */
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
