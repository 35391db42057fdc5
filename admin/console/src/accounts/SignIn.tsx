// Signing in: as the first screen, or over the current one when a login has expired.

import { useState } from "preact/hooks";

import { request } from "../api/client";
import type { Session } from "../api/types";
import { session, signedIn } from "../session";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { KnownPassword, PasswordForm } from "./credentials";
import { text } from "./text";

export function SignIn({ expired }: { expired?: boolean }) {
  const [name, setName] = useState(session.value?.name ?? "");
  const [password, setPassword] = useState("");
  const signIn = async () =>
    signedIn(await request<Session>("POST", "/session", { body: { name: name.trim(), password } }));
  const form = (
    <PasswordForm submit={text.signIn} onSubmit={signIn} refusals={{ 401: text.wrongLogin }}>
      <TextField
        label={text.name}
        autocomplete="username"
        autocapitalize="none"
        required
        autofocus={!expired}
        value={name}
        onChange={setName}
      />
      <KnownPassword autofocus={expired} value={password} onChange={setPassword} />
    </PasswordForm>
  );
  return expired ? (
    <Dialog title={text.expired}>
      <p class="muted">{text.expiredHint}</p>
      {form}
    </Dialog>
  ) : (
    <div class="card stack login">
      <h1>{text.signIn}</h1>
      {form}
      <small>{text.firstRunHint}</small>
    </div>
  );
}
