// Asks which encoding a file is in, and shows how its text then reads.

import { useMemo } from "preact/hooks";

import { SelectField } from "../ui/fields";
import type { Upload } from "./files";
import { encodingText, text } from "./text";

const SAMPLE_REACH = 40;

/** The string around the first character outside ASCII. A wrong encoding is often valid, but looks wrong. */
function sampleOf({ bytes, encoding }: Upload) {
  if (!encoding) return undefined;
  const decoded = new TextDecoder(encoding).decode(bytes);
  const at = decoded.search(/\P{ASCII}/u);
  if (at < 0) return undefined;
  const before = decoded.slice(Math.max(0, at - SAMPLE_REACH), at).replace(/^.*["\n]/s, "");
  return before + decoded.slice(at, at + SAMPLE_REACH).replace(/["\n].*/s, "");
}

export function EncodingChoice({ upload, onChange }: { upload: Upload; onChange(encoding: string): void }) {
  const sample = useMemo(() => sampleOf(upload), [upload]);
  return (
    <div class="card stack tight transfer-encoding">
      <p role="alert">{text.whichEncoding}</p>
      <SelectField
        label={text.encoding}
        value={upload.encoding ?? ""}
        options={[["", text.chooseEncoding], ...Object.entries(encodingText)]}
        onChange={onChange}
      />
      <p role="status">
        {sample && (
          <>
            <span class="muted">{text.sample}</span> <samp>{sample}</samp>
          </>
        )}
      </p>
    </div>
  );
}
