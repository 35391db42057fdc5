// Copies items to another advertiser's draft: choose it, read what the copy does there, and confirm.

import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Advertiser } from "../api/types";
import type { ListKind } from "../draft/content";
import { advertiserHref } from "../router";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice, Loaded } from "../ui/feedback";
import { useAction } from "../ui/hooks";
import { common } from "../ui/text";
import { AdvertiserPicker } from "./AdvertiserPicker";
import { Outcomes, Warnings } from "./Outcomes";
import { type Edited, changesNothing, useTrial } from "./requests";
import { text } from "./text";

interface Props {
  adid: string;
  kind: ListKind;
  names: string[];
  onClose(): void;
  /** Called as the dialog closes, if something was copied. */
  onDone(): void;
}

const nameOf = ({ name, adid }: Advertiser) => name || adid;

const Report = ({ of }: { of: Edited }) => (
  <>
    <Warnings of={of} />
    <Outcomes
      changes={of.changes}
      headings={{ renamed: text.copyRenamed, added: text.copyAdded, reused: text.copyReused }}
    />
  </>
);

/** It takes the focus, since the button that led to its step is gone. */
function Lead({ children }: { children: string }) {
  const lead = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => lead.current?.focus(), []);
  return (
    <p ref={lead} class="edits-lead" tabIndex={-1}>
      {children}
    </p>
  );
}

interface TrialProps extends Omit<Props, "onDone"> {
  target: Advertiser;
  onBack(): void;
  onCopied(result: Edited): void;
}

function Trial({ adid, kind, names, target, onBack, onCopied, onClose }: TrialProps) {
  const trial = useTrial(target.adid, "copy", { from: adid, [kind]: names });
  const copying = useAction();
  const plan = trial.data;
  return (
    <>
      <Lead>{text.copyHint(nameOf(target))}</Lead>
      <Loaded from={trial}>
        {(edited) => (
          <>
            {changesNothing(edited) && <p class="notice info">{text.nothingToCopy}</p>}
            <Report of={edited} />
          </>
        )}
      </Loaded>
      <ErrorNotice error={copying.error} />
      <div class="row end">
        <button onClick={onBack}>{text.otherTarget}</button>
        <span class="grow" />
        <button onClick={onClose}>{common.cancel}</button>
        <button
          class="primary"
          disabled={!plan || changesNothing(plan)}
          aria-busy={copying.busy}
          onClick={() => copying.run(() => trial.confirm().then(onCopied))}
        >
          {common.copy}
        </button>
      </div>
    </>
  );
}

export function CopyDialog({ onDone, ...props }: Props) {
  const { adid, kind, names, onClose } = props;
  const [target, setTarget] = useState<Advertiser>();
  const [result, setResult] = useState<Edited>();
  function close() {
    if (result) onDone();
    onClose();
  }
  const title = names.length == 1 ? text.copyOne(names[0]) : text.copySeveral(names.length, kind);
  return (
    <Dialog wide title={title} onClose={close}>
      {!target ? (
        <>
          <AdvertiserPicker except={adid} onPick={setTarget} />
          <div class="row end">
            <button onClick={close}>{common.cancel}</button>
          </div>
        </>
      ) : !result ? (
        <Trial {...props} target={target} onBack={() => setTarget(undefined)} onCopied={setResult} />
      ) : (
        <div class="stack">
          <Lead>{text.copied(nameOf(target))}</Lead>
          <Report of={result} />
          <div class="row end">
            <button onClick={close}>{common.close}</button>
            <a class="button primary" href={advertiserHref(target.adid, kind)}>
              {text.openTarget}
            </a>
          </div>
        </div>
      )}
    </Dialog>
  );
}
