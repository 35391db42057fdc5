// What can be done to one version, each after a question.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import { advertiserHref, navigate } from "../router";
import { FormDialog } from "../ui/Dialog";
import { Loaded, toast } from "../ui/feedback";
import { Checkbox } from "../ui/fields";
import { useLoad } from "../ui/hooks";
import { common } from "../ui/text";
import { Changes } from "./Changes";
import { NamingFields } from "./NamingFields";
import { type Version, readDiff, versionName } from "./records";
import { text } from "./text";

interface Props {
  adid: string;
  version: Version;
  onClose(): void;
  onDone(): void;
}

export function Rename({ adid, version: { id, name, description }, onClose, onDone }: Props) {
  const [naming, setNaming] = useState({ name, description });
  const submit = () => request("PATCH", advertiserPath(adid, "versions", id), { body: naming }).then(onDone);
  return (
    <FormDialog title={text.rename} submit={common.save} onClose={onClose} onSubmit={submit}>
      <NamingFields value={naming} onChange={setNaming} />
    </FormDialog>
  );
}

export function Delete({ adid, version, onClose }: Omit<Props, "onDone">) {
  const submit = async () => {
    await request("DELETE", advertiserPath(adid, "versions", version.id));
    toast(text.versionDeleted);
    navigate(advertiserHref(adid, "versions"), { replace: true });
  };
  return (
    <FormDialog danger title={text.deleteTitle} submit={common.delete} onClose={onClose} onSubmit={submit}>
      <p>{text.deleteHint(versionName(version))}</p>
    </FormDialog>
  );
}

export function Restore({ adid, version, onClose }: Omit<Props, "onDone">) {
  const [keep, setKeep] = useState(true);
  const submit = async () => {
    await request("POST", advertiserPath(adid, "draft", "load"), { body: { version: version.id, keep } });
    toast(text.restored);
    navigate(advertiserHref(adid, "tags"));
  };
  return (
    <FormDialog title={text.restoreToDraft} submit={text.restore} onClose={onClose} onSubmit={submit}>
      <p>{text.restoreHint(versionName(version))}</p>
      <Checkbox label={text.keepDraft} checked={keep} onChange={setKeep} />
    </FormDialog>
  );
}

export function PublishVersion({ adid, version, onClose, onDone }: Props) {
  const loading = useLoad(() => readDiff(adid, "release", version.id), [adid, version.id]);
  const submit = () =>
    request("POST", advertiserPath(adid, "release"), { body: { version: version.id } }).then(onDone);
  return (
    <FormDialog wide title={text.publishTitle} submit={text.publish} onClose={onClose} onSubmit={submit}>
      <p>{text.publishHint(versionName(version))}</p>
      <Loaded from={loading}>{(diff) => <Changes diff={diff} after={version} />}</Loaded>
    </FormDialog>
  );
}
