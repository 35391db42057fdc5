// The users whom an owner manages.

import { useState } from "preact/hooks";

import { request } from "../api/client";
import { refreshSession, session } from "../session";
import { FormDialog } from "../ui/Dialog";
import { Loaded, toast } from "../ui/feedback";
import { Pager, SearchBox, useList } from "../ui/lists";
import { Table } from "../ui/Table";
import { common } from "../ui/text";
import { Time } from "../ui/Time";
import { NewName, NewPassword } from "./credentials";
import { type Rights, RightsFields, leastRights, rightsColumns } from "./rights";
import { text } from "./text";

interface User extends Rights {
  id: string;
  name: string;
  creation: number;
}

const isCaller = (user?: User) => user !== undefined && user.id == session.value?.user;

/** Without a user, it creates one. */
function UserDialog({ user, onSaved, onClose }: { user?: User; onSaved(): void; onClose(): void }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const [rights, setRights] = useState(
    user ? { role: user.role, advertisers: user.advertisers } : leastRights(),
  );
  async function save() {
    if (user)
      await request("PATCH", `/users/${user.id}`, { body: { ...rights, password: password || undefined } });
    else await request("POST", "/users", { body: { ...rights, name, password } });
    if (isCaller(user)) await refreshSession();
    toast(text.userSaved);
    onSaved();
  }
  return (
    <FormDialog
      title={user ? text.editUser(user.name) : text.newUser}
      submit={user ? common.save : text.create}
      onSubmit={save}
      onClose={onClose}
    >
      {isCaller(user) && <p class="notice warning">{text.ownRightsWarning}</p>}
      {!user && <NewName autocomplete="off" value={name} onChange={setName} />}
      {!user && <NewPassword value={password} onChange={setPassword} />}
      <RightsFields value={rights} onChange={setRights} />
      {user && !isCaller(user) && (
        <NewPassword
          label={text.newPassword}
          hint={text.resetHint}
          required={false}
          value={password}
          onChange={setPassword}
        />
      )}
    </FormDialog>
  );
}

export function Users() {
  const users = useList<User>("/users");
  const [editing, setEditing] = useState<{ user?: User }>();
  const [deleting, setDeleting] = useState<User>();
  async function remove({ id }: User) {
    await request("DELETE", `/users/${id}`);
    toast(text.userDeleted);
    users.reload();
  }
  const buttons = (user: User) => (
    <>
      <button class="small" aria-label={text.editUser(user.name)} onClick={() => setEditing({ user })}>
        {text.edit}
      </button>
      {!isCaller(user) && (
        <button
          class="small danger"
          aria-label={text.deleteUser(user.name)}
          onClick={() => setDeleting(user)}
        >
          {common.delete}
        </button>
      )}
    </>
  );
  return (
    <>
      <div class="row">
        <h1 class="grow">{text.users}</h1>
        <SearchBox label={text.searchUsers} />
        <button class="primary" onClick={() => setEditing({})}>
          {text.newUser}
        </button>
      </div>
      <Loaded from={users}>
        {({ items, total }) => (
          <>
            <Table<User>
              label={text.users}
              rows={items}
              rowKey={({ id }) => id}
              columns={[
                {
                  title: text.name,
                  cell: (user) => (
                    <>
                      <strong>{user.name}</strong>{" "}
                      {isCaller(user) && <span class="badge info">{text.you}</span>}
                    </>
                  ),
                },
                ...rightsColumns(),
                { title: text.created, cell: ({ creation }) => <Time at={creation} /> },
                { cell: buttons },
              ]}
            />
            <Pager total={total} />
          </>
        )}
      </Loaded>
      {editing && (
        <UserDialog user={editing.user} onSaved={users.reload} onClose={() => setEditing(undefined)} />
      )}
      {deleting && (
        <FormDialog
          title={text.deleteUser(deleting.name)}
          submit={common.delete}
          danger
          onSubmit={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        >
          <p>{text.deleteUserHint}</p>
        </FormDialog>
      )}
    </>
  );
}
