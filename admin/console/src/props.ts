// What each of an advertiser's screens is given.

import type { Advertiser } from "./api/types";

export interface AdvertiserProps {
  advertiser: Advertiser;
  /** Call it after a change to the draft or the release. */
  refresh(): void;
}
