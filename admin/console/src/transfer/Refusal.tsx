// Why a file cannot be imported.

import { ApiError } from "../api/client";
import { ErrorNotice } from "../ui/feedback";
import { isAboutEncoding } from "./files";
import { text } from "./text";

const ABOUT_THE_FILE = [400, 413, 422];

function reasonsOf(error: ApiError) {
  // The admin's advice names a parameter of the API.
  if (isAboutEncoding(error)) return [text.notText];
  return error.errors.length ? error.errors.map(({ detail }) => detail) : [error.message];
}

export function Refusal({ error, retry }: { error: unknown; retry(): void }) {
  if (!(error instanceof ApiError && ABOUT_THE_FILE.includes(error.status))) {
    return <ErrorNotice error={error} retry={retry} />;
  }
  return (
    <section class="notice danger stack tight" role="alert">
      <h3>{text.refused}</h3>
      {reasonsOf(error).map((reason) => (
        <p class="sentence">{reason}</p>
      ))}
    </section>
  );
}
