// What a page, its browser and its other scripts may have, beyond TypeScript's own description.

type ByNumber<T> = Record<number, T | undefined>;

/** What `__tcfapi` tells a listener. */
interface TcData {
  eventStatus?: string;
  gdprApplies?: boolean;
  tcString?: string;
  purpose?: { consents?: ByNumber<boolean> };
  vendor?: { consents?: ByNumber<boolean> };
  /** By purpose, and then by vendor. */
  publisher?: { restrictions?: ByNumber<ByNumber<number>> };
}

/** The `pingData` that `__gpp` tells a listener. */
interface GppData {
  signalStatus?: string;
  applicableSections?: number[];
  gppString?: string;
  parsedSections?: Record<string, Data | Data[] | null>;
}

/** Not in every browser. */
// eslint-disable-next-line no-var -- only this form is also a property of `window`
declare var trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

interface Window {
  /** That an advertiser has started, or the grant of the link that opened the page. */
  [key: symbol]: boolean | string | null;
  dataLayer?: unknown[];
  scriptStore?: { consent(choices: Data): void };
  jQuery?: (root: ParentNode) => { find(selector: string): ArrayLike<Element> };
  google_tag_manager?: { sequence?: number; [id: string]: unknown };
  __tcfapi?(command: string, version: number, listener: (data: TcData, success: boolean) => void): void;
  __gpp?(command: string, listener: (event?: { pingData?: GppData }) => void): void;
}

interface Document {
  prerendering?: boolean;
}

interface Navigator {
  globalPrivacyControl?: boolean;
}
