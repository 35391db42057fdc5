// For a URL that names no screen.

import { href } from "../router";
import { Empty } from "../ui/feedback";
import { text } from "./text";

export const NotFound = () => (
  <Empty title={text.notFound}>
    <a href={href([])}>{text.toAdvertisers}</a>
  </Empty>
);
