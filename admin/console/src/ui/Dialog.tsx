// Modal dialogs. The browser's own element keeps the focus inside, and gives it back.

import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

import { ErrorNotice } from "./feedback";
import { useAction } from "./hooks";
import { common } from "./text";

interface Props {
  title: string;
  /** Without it, the dialog cannot be dismissed. */
  onClose?: () => void;
  wide?: boolean;
  children?: ComponentChildren;
}

/** It is open for as long as it is rendered. */
export function Dialog({ title, onClose, wide, children }: Props) {
  const [dialog, titleId] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  const closed = () => dialog.current?.isConnected && (onClose ? onClose() : dialog.current.showModal());
  return (
    <dialog ref={dialog} class={wide ? "wide" : undefined} aria-labelledby={titleId} onClose={closed}>
      <div class="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface FormProps extends Props {
  onClose: () => void;
  submit: string;
  danger?: boolean;
  /** The dialog closes when it succeeds, and shows why if it fails. */
  onSubmit: () => Promise<unknown>;
}

/** With only a sentence inside, it asks for confirmation. */
export function FormDialog({ submit, danger, onSubmit, children, ...dialog }: FormProps) {
  const action = useAction();
  const submitted = (event: Event) => {
    event.preventDefault();
    void action.run(() => onSubmit().then(dialog.onClose));
  };
  return (
    <Dialog {...dialog}>
      <form class="stack" onSubmit={submitted}>
        {children}
        <ErrorNotice error={action.error} />
        <div class="row end">
          <button type="button" onClick={dialog.onClose}>
            {common.cancel}
          </button>
          <button class={danger ? "primary danger" : "primary"} aria-busy={action.busy}>
            {submit}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
