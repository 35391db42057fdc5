// One of the container's templates: what it does, and what a new file would change.

import "./templates.css";

import type { ComponentChildren } from "preact";

import { hasStatus } from "../api/client";
import type { Template } from "../api/types";
import { type Content, freeName, names } from "../draft/content";
import { FindingList, worded } from "../draft/findings";
import { templateUses } from "../draft/uses";
import { CodeEditor } from "../editors/CodeEditor";
import { plainText } from "../parameters/wording";
import { Help } from "../parameters/Words";
import { Lines } from "../releases/Lines";
import { FilePicker } from "../transfer/FilePicker";
import type { Upload } from "../transfer/files";
import { ErrorNotice, Loaded } from "../ui/feedback";
import { TextField } from "../ui/fields";
import { useAction, useLoad } from "../ui/hooks";
import { common } from "../ui/text";
import { type Description, describe, describeUpdate } from "./descriptions";
import { PermissionChanges, Permissions } from "./Permissions";
import { text } from "./text";

const LONGEST_NAME = 200;

interface Props {
  value: Template;
  /** As the draft has it. A new template has none. */
  saved?: Template;
  content: Content;
  disabled: boolean;
  onChange(value: Template): void;
  /** Shown below the name. */
  children: ComponentChildren;
}

/** A `.tpl` is UTF-8, unless an editor has saved it as UTF-16, which starts with a byte-order mark. */
function decode({ name, bytes }: Upload) {
  const mark = new Uint8Array(bytes.slice(0, 2)).join();
  const encoding = mark == "255,254" ? "utf-16le" : mark == "254,255" ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(text.notText(name));
  }
}

function Update({
  description: { changes = {}, permissions },
  earlier,
}: {
  description: Description;
  earlier: Description;
}) {
  return (
    <section class="card stack" aria-label={text.whatChanges}>
      <div>
        <h3>{text.whatChanges}</h3>
        <p class="muted">{text.whatChangesHint}</p>
      </div>
      {changes.permissions ? (
        <div class="stack tight">
          <p class="notice warning">{text.permissionsChange}</p>
          <PermissionChanges from={earlier.permissions} to={permissions} />
          <details>
            <summary>{text.exactly}</summary>
            <Lines hunks={changes.permissions} label={text.permissions} />
          </details>
        </div>
      ) : (
        <p class="notice">{text.samePermissions}</p>
      )}
      {changes.code ? (
        <div class="stack tight">
          <p class="notice info">{text.codeChanges}</p>
          <Lines hunks={changes.code} />
        </div>
      ) : (
        <p class="notice">{text.sameCode}</p>
      )}
    </section>
  );
}

interface Reading {
  source: string;
  description: Description;
  /** Of the source that it is to replace. */
  earlier?: Description;
}

async function read(source: string, saved = source): Promise<Reading> {
  // The saved one may be no template at all, and then there is nothing to compare with.
  const unreadable = (error: unknown) => (hasStatus(error, 400) ? undefined : Promise.reject(error));
  const earlier = saved == source ? undefined : await describe(saved).catch(unreadable);
  return { source, earlier, description: await (earlier ? describeUpdate(source, saved) : describe(source)) };
}

function Details({ source, description, earlier }: Reading) {
  const { problems, code } = description;
  // A problem's line is counted in the whole file.
  const file = source.replaceAll("\r\n", "\n");
  const linesBefore = file.slice(0, Math.max(0, file.indexOf(code))).split("\n").length - 1;
  const findings = problems.map((problem) =>
    worded({ ...problem, reason: problem, code: "invalid", pointer: "" }),
  );
  const marks = findings.flatMap(({ line = 0, ...rest }) =>
    line > linesBefore ? { ...rest, line: line - linesBefore } : [],
  );
  return (
    <>
      {problems.length > 0 && (
        <div class="stack tight">
          <p>{text.problems}</p>
          <FindingList errors={findings} warnings={[]} />
        </div>
      )}
      {earlier && <Update description={description} earlier={earlier} />}
      <section class="card stack tight" aria-label={text.permissions}>
        <h3>{text.whatItMayDo}</h3>
        <Permissions of={description} />
        <small>{text.trustHint}</small>
      </section>
      <div class="card">
        <CodeEditor
          label={text.code}
          language="js"
          value={code}
          findings={marks}
          variables={[]}
          disabled
          onChange={() => {}}
        />
      </div>
    </>
  );
}

export function TemplateForm({ value, saved, content, disabled, onChange, children }: Props) {
  const { name, source } = value;
  const reading = useAction();
  const loading = useLoad(
    async () => (source ? read(source, saved?.source) : undefined),
    [source, saved?.source],
  );
  const captured =
    name == saved?.name || names(content.templates).includes(name) ? undefined : templateUses(content, name);
  const users = captured ? [...captured.tags, ...captured.variables] : [];

  function take(upload?: Upload) {
    if (!upload) return;
    void reading.run(async () => {
      const next = decode(upload);
      const title = plainText((await describe(next)).displayName) || upload.name.replace(/\.tpl$/i, "");
      const short = [...title].slice(0, LONGEST_NAME - 10).join("");
      onChange({ name: saved || name ? name : freeName(short, names(content.templates)), source: next });
    });
  }

  const picker = !disabled && (
    <div class="stack tight">
      <FilePicker
        accept=".tpl"
        prompt={
          source || saved ? { text: text.updateHint, button: saved ? text.update : text.another } : undefined
        }
        onChange={take}
      />
      <ErrorNotice error={reading.error} />
      {!source && !saved && <small>{text.whereFrom}</small>}
    </div>
  );
  if (!source && !saved) return picker;
  return (
    <>
      <div class="card stack">
        <div class="columns">
          <TextField
            label={common.name}
            required
            maxLength={LONGEST_NAME}
            disabled={disabled}
            value={name}
            onChange={(name) => onChange({ name, source })}
          />
          {loading.data && (
            <div class="field">
              <strong>{text[loading.data.description.kind]}</strong>
              <Help of={loading.data.description.description} />
            </div>
          )}
        </div>
        {users.length > 0 && <p class="notice warning">{text.takesOver(users)}</p>}
        {children}
      </div>
      {picker}
      {source && <Loaded from={loading}>{(data) => <Details {...data!} />}</Loaded>}
    </>
  );
}
