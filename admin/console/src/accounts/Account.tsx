// The caller's own rights and password.

import { useState } from "preact/hooks";

import { request } from "../api/client";
import { session } from "../session";
import { toast } from "../ui/feedback";
import { KnownPassword, NewPassword, PasswordForm } from "./credentials";
import { text } from "./text";

function ChangePassword({ user }: { user: string }) {
  const [currentPassword, setCurrentPassword] = useState("");
  const [password, setPassword] = useState("");
  async function change() {
    await request("PATCH", `/users/${user}`, { body: { currentPassword, password } });
    setCurrentPassword("");
    setPassword("");
    toast(text.passwordChanged);
  }
  return (
    <section class="card stack">
      <h2>{text.password}</h2>
      <PasswordForm submit={text.changePassword} onSubmit={change} refusals={{ 403: text.wrongPassword }}>
        <KnownPassword label={text.currentPassword} value={currentPassword} onChange={setCurrentPassword} />
        <NewPassword label={text.newPassword} value={password} onChange={setPassword} />
      </PasswordForm>
    </section>
  );
}

export function Account() {
  if (!session.value) return null;
  const { name, role, advertisers, user } = session.value;
  return (
    <>
      <h1>{name}</h1>
      <div class="columns">
        <section class="card stack">
          <h2>{text.yourRights}</h2>
          <div>
            <h3>{text[role]}</h3>
            <p class="muted">{text[`${role}May`]}</p>
          </div>
          <div>
            <h3>{text.advertisers}</h3>
            <p class="muted">{advertisers?.join(", ") ?? text.all}</p>
          </div>
        </section>
        {user && <ChangePassword user={user} />}
      </div>
    </>
  );
}
