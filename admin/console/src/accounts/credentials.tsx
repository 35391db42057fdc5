// The fields for a name and a password, and the form that sends them.

import type { ComponentChildren } from "preact";

import { ApiError } from "../api/client";
import { ErrorNotice } from "../ui/feedback";
import { TextField } from "../ui/fields";
import { useAction } from "../ui/hooks";
import "./accounts.css";
import { text } from "./text";

interface FieldProps {
  value: string;
  onChange(value: string): void;
  label?: string;
  hint?: string;
  required?: boolean;
}

export const NewName = (props: FieldProps & { autocomplete: string }) => (
  <TextField
    label={text.name}
    hint={text.nameRule}
    required
    autofocus
    autocapitalize="none"
    maxLength={100}
    pattern="[A-Za-z0-9._@+\-]+"
    {...props}
  />
);

export const NewPassword = (props: FieldProps) => (
  <TextField
    label={text.password}
    hint={text.passwordRule}
    type="password"
    autocomplete="new-password"
    required
    minLength={8}
    {...props}
  />
);

export const KnownPassword = (props: FieldProps & { autofocus?: boolean }) => (
  <TextField label={text.password} type="password" autocomplete="current-password" required {...props} />
);

interface FormProps {
  submit: string;
  onSubmit(): Promise<unknown>;
  /** What to say for a status, in place of the API's English. */
  refusals: Record<number, string>;
  children: ComponentChildren;
}

export function PasswordForm({ submit, onSubmit, refusals, children }: FormProps) {
  const { run, busy, error } = useAction();
  const submitted = (event: Event) => {
    event.preventDefault();
    void run(onSubmit);
  };
  const explanations: Record<number, string> = { 429: text.throttled, ...refusals };
  return (
    <form class="stack" onSubmit={submitted}>
      {children}
      <ErrorNotice error={(error instanceof ApiError && explanations[error.status]) || error} />
      <button class="primary" aria-busy={busy}>
        {submit}
      </button>
    </form>
  );
}
