// For a URL that names no screen.

import { href } from "../router";
import { Empty } from "./feedback";
import { common } from "./text";

export const NotFound = () => (
  <Empty title={common.notFound}>
    <a href={href([])}>{common.toAdvertisers}</a>
  </Empty>
);
