// What a screen shows in place of its content, or beside it.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";

import { hasStatus } from "../api/client";
import type { Loading } from "./hooks";
import { common } from "./text";

const TOAST_MS = 4000;

export function ErrorNotice({ error, retry }: { error: unknown; retry?: () => void }) {
  if (!error) return null;
  const message = hasStatus(error, 0)
    ? common.unreachable
    : hasStatus(error, 401)
      ? common.wasSignedOut
      : error instanceof Error
        ? error.message
        : String(error);
  return (
    <div class="notice danger row" role="alert">
      <span class="grow sentence">{message}</span>
      {retry && (
        <button type="button" onClick={retry}>
          {common.retry}
        </button>
      )}
    </div>
  );
}

export function Loaded<T>({
  from,
  children,
}: {
  from: Loading<T>;
  children: (data: T) => ComponentChildren;
}) {
  return (
    <>
      <ErrorNotice error={from.error} retry={from.reload} />
      {from.data !== undefined
        ? children(from.data)
        : !from.error && (
            <p class="loading" role="status">
              {common.loading}
            </p>
          )}
    </>
  );
}

/** The children are the way forward. */
export function Empty({
  title,
  hint,
  children,
}: {
  title: string;
  hint?: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="card empty">
      <h2>{title}</h2>
      {hint && <p class="muted">{hint}</p>}
      {children && <div class="row">{children}</div>}
    </div>
  );
}

const message = signal("");
let timer: number | undefined;

/** Confirms that something has worked. */
export function toast(text: string) {
  message.value = text;
  clearTimeout(timer);
  timer = setTimeout(() => (message.value = ""), TOAST_MS);
}

export const Toasts = () => <div role="status">{message.value && <p class="toast">{message.value}</p>}</div>;
