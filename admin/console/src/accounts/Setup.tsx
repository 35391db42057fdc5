// Where the printed set-up link leads: it creates the first owner.

import { useState } from "preact/hooks";

import { request } from "../api/client";
import type { Session } from "../api/types";
import { href, navigate } from "../router";
import { signedIn } from "../session";
import { NewName, NewPassword, PasswordForm } from "./credentials";
import { text } from "./text";

export function Setup({ grant }: { grant: string }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  async function create() {
    signedIn(await request<Session>("POST", "/setup", { body: { grant, name, password } }));
    navigate(href(["advertisers"]), { replace: true });
  }
  return (
    <div class="card stack login">
      <h1>{text.welcome}</h1>
      <p class="muted">{text.setupHint}</p>
      <PasswordForm
        submit={text.createAccount}
        onSubmit={create}
        refusals={{ 403: text.badLink, 409: text.usedLink }}
      >
        <NewName autocomplete="username" value={name} onChange={setName} />
        <NewPassword value={password} onChange={setPassword} />
      </PasswordForm>
      <a href={href([])}>{text.haveAccount}</a>
    </div>
  );
}
