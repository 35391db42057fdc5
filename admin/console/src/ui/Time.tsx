// A moment, in the reader's language and time zone.

import { language } from "../preferences";

export function Time({ at }: { at: number }) {
  const date = new Date(at);
  if (Number.isNaN(date.getTime())) return <>{at}</>;
  return (
    <time
      dateTime={date.toISOString()}
      title={date.toLocaleString(language.value, { timeZoneName: "short" })}
    >
      {date.toLocaleString(language.value, { dateStyle: "medium", timeStyle: "short" })}
    </time>
  );
}
