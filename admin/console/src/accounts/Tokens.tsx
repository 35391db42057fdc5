// API tokens: the caller's own, and for an owner those of others.

import { useState } from "preact/hooks";

import { request } from "../api/client";
import { Dialog, FormDialog } from "../ui/Dialog";
import { Empty, Loaded, toast } from "../ui/feedback";
import { CopyBox, SelectField, TextField } from "../ui/fields";
import { Pager, SearchBox, currentSearch, useList } from "../ui/lists";
import { Table } from "../ui/Table";
import { common } from "../ui/text";
import { Time } from "../ui/Time";
import { type Rights, RightsFields, leastRights, rightsColumns } from "./rights";
import { text } from "./text";

interface Token extends Rights {
  id: string;
  actor: string;
  expires: number | null;
}

const DAY_MS = 24 * 60 * 60 * 1000;
/** In days; 0 is for ever. */
const LIFETIMES = [7, 30, 90, 365, 0];

function NewToken({ onIssued, onClose }: { onIssued(secret: string): void; onClose(): void }) {
  const [name, setName] = useState("");
  const [rights, setRights] = useState(leastRights);
  const [days, setDays] = useState(90);
  async function create() {
    const body = { ...rights, name: name.trim(), expires: days ? Date.now() + days * DAY_MS : undefined };
    onIssued((await request<{ token: string }>("POST", "/tokens", { body })).token);
  }
  return (
    <FormDialog title={text.newToken} submit={text.create} onSubmit={create} onClose={onClose}>
      <TextField
        label={common.name}
        hint={text.tokenNameHint}
        required
        maxLength={100}
        value={name}
        onChange={setName}
      />
      <RightsFields value={rights} onChange={setRights} />
      <SelectField
        label={text.expires}
        value={days}
        options={LIFETIMES.map((count) => [count, count ? text.inDays(count) : text.never] as const)}
        onChange={setDays}
      />
    </FormDialog>
  );
}

function expiry({ expires }: Token) {
  if (expires === null) return text.never;
  return expires > Date.now() ? <Time at={expires} /> : <span class="badge danger">{text.lapsed}</span>;
}

export function Tokens() {
  const tokens = useList<Token>("/tokens");
  const [isCreating, setCreating] = useState(false);
  const [secret, setSecret] = useState<string>();
  const [revoking, setRevoking] = useState<Token>();
  function issued(token: string) {
    setCreating(false);
    setSecret(token);
    tokens.reload();
  }
  async function revoke({ id }: Token) {
    await request("DELETE", `/tokens/${id}`);
    toast(text.revoked);
    tokens.reload();
  }
  const button = (token: Token) => (
    <button
      class="small danger"
      aria-label={text.revokeToken(token.actor)}
      onClick={() => setRevoking(token)}
    >
      {text.revoke}
    </button>
  );
  return (
    <>
      <div class="row">
        <h1 class="grow">{text.tokens}</h1>
        <SearchBox label={text.searchTokens} />
        <button class="primary" onClick={() => setCreating(true)}>
          {text.newToken}
        </button>
      </div>
      <Loaded from={tokens}>
        {({ items, total }) =>
          total || currentSearch() ? (
            <>
              <Table<Token>
                label={text.tokens}
                rows={items}
                rowKey={({ id }) => id}
                columns={[
                  { title: common.name, cell: ({ actor }) => <strong>{actor}</strong> },
                  ...rightsColumns(),
                  { title: text.expires, cell: expiry },
                  { cell: button },
                ]}
              />
              <Pager total={total} />
            </>
          ) : (
            <Empty title={text.noTokens} hint={text.tokensHint} />
          )
        }
      </Loaded>
      {isCreating && <NewToken onIssued={issued} onClose={() => setCreating(false)} />}
      {secret && (
        <Dialog title={text.yourToken} onClose={() => setSecret(undefined)}>
          <p class="notice warning">{text.shownOnce}</p>
          <CopyBox text={secret} />
          <div class="row end">
            <button class="primary" onClick={() => setSecret(undefined)}>
              {common.close}
            </button>
          </div>
        </Dialog>
      )}
      {revoking && (
        <FormDialog
          title={text.revokeToken(revoking.actor)}
          submit={text.revoke}
          danger
          onSubmit={() => revoke(revoking)}
          onClose={() => setRevoking(undefined)}
        >
          <p>{text.revokeHint}</p>
        </FormDialog>
      )}
    </>
  );
}
