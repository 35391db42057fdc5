// What a file holds, and what of it does not arrive as it was.

import { LISTS } from "../draft/content";
import { kindText } from "../draft/text";
import { messageText } from "../messages";
import { language } from "../preferences";
import type { Imported, Note } from "./files";
import { formatText, subjectText, text } from "./text";

/** What needs someone's attention comes first. */
const TONES = { paused: "warning", leftOut: "danger", changed: "info", retired: "" } as const;

const SHOWN_NAMES = 5;

const Reason = ({ note }: { note: Note }) => <p class="sentence">{messageText(note, note.reason)}</p>;

/** Those of one kind with one reason, such as a hundred tags for Universal Analytics, make one row. */
function alike(notes: Note[]) {
  const rows = new Map<string, Note[]>();
  for (const note of notes) {
    const key = `${note.subject} ${note.reason}`;
    if (!rows.get(key)?.push(note)) rows.set(key, [note]);
  }
  return [...rows.values()];
}

function Row({ notes }: { notes: Note[] }) {
  const names = notes.map(({ subject, name }) => (
    <div>
      <strong>{name}</strong> <span class="badge">{subjectText[subject]}</span>
    </div>
  ));
  const more = names.length > SHOWN_NAMES + 1 ? names.splice(SHOWN_NAMES) : [];
  return (
    <li>
      <div class="transfer-names">
        {names}
        {more.length > 0 && (
          <details>
            <summary>{text.moreNames(more.length)}</summary>
            <div class="transfer-names">{more}</div>
          </details>
        )}
      </div>
      <Reason note={notes[0]} />
    </li>
  );
}

function Group({ outcome, notes }: { outcome: Note["outcome"]; notes: Note[] }) {
  return (
    <section class="card stack tight" aria-label={text[outcome]}>
      <h3 class="row">
        {text[outcome]} <span class={`badge ${TONES[outcome]}`}>{notes.length}</span>
      </h3>
      <p class="muted">{text[`${outcome}Hint`]}</p>
      <ul class="transfer-notes">
        {alike(notes).map((row) => (
          <Row notes={row} />
        ))}
      </ul>
    </section>
  );
}

export function Report({ imported }: { imported: Imported }) {
  const ignored = (imported.warnings ?? []).map(({ pointer, message, reason }): Note => {
    return { ...reason, subject: "container", name: pointer, outcome: "leftOut", reason: message };
  });
  const isAboutConsent = ({ subject, outcome }: Note) => subject == "container" && outcome == "paused";
  const leading = imported.report.filter(isAboutConsent);
  const report = [...imported.report.filter((note) => !isAboutConsent(note)), ...ignored];
  const groups = (Object.keys(TONES) as Note["outcome"][])
    .map((outcome) => ({ outcome, notes: report.filter((note) => note.outcome == outcome) }))
    .filter(({ notes }) => notes.length);
  return (
    <div class="stack">
      {leading.map((note) => (
        <section class="notice danger stack tight transfer-lead" role="alert">
          <h3>{text.heldForConsent}</h3>
          <p>
            <strong>{note.name}</strong> <span class="badge">{subjectText.tag}</span>
          </p>
          <Reason note={note} />
        </section>
      ))}
      <section class="card stack tight" role="status">
        <h3>{formatText[imported.format]}</h3>
        <dl class="transfer-counts">
          {LISTS.filter((kind) => kind != "templates" || imported.templates).map((kind) => (
            <div>
              <dt>{kindText[kind].all}</dt>
              <dd>{imported[kind].toLocaleString(language.value)}</dd>
            </div>
          ))}
        </dl>
        {!groups.length && !leading.length && <p class="muted">{text.allArrives}</p>}
      </section>
      {groups.map((group) => (
        <Group key={group.outcome} {...group} />
      ))}
    </div>
  );
}
