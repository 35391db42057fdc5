// Any two of the draft, the release and the versions, side against side.

import { advertiserPath, list } from "../api/client";
import { language } from "../preferences";
import type { AdvertiserProps } from "../props";
import { route, setQuery } from "../router";
import { ErrorNotice, Loaded } from "../ui/feedback";
import { SelectField } from "../ui/fields";
import { useLoad } from "../ui/hooks";
import { Changes } from "./Changes";
import { type VersionSummary, readComparison, versionName } from "./records";
import { text } from "./text";

/** An older version gets here by the link on its own page. */
const NEWEST = 500;

function Comparison({ adid, from, to }: { adid: string; from: string; to: string }) {
  const loading = useLoad(() => readComparison(adid, from, to), [adid, from, to]);
  return <Loaded from={loading}>{(comparison) => <Changes {...comparison} />}</Loaded>;
}

function option(version: VersionSummary): [string, string] {
  const saved = new Date(version.creation).toLocaleString(language.value, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return [version.id, `${versionName(version)} · ${saved}`];
}

export function Compare({ advertiser: { adid } }: AdvertiserProps) {
  const { query } = route.value;
  const [from, to] = [query.get("from") || "release", query.get("to") || "draft"];
  const versions = useLoad(
    () =>
      list<VersionSummary>(advertiserPath(adid, "versions"), { perPage: NEWEST, fields: "id,name,creation" }),
    [adid],
  );
  const options = new Map([
    ["draft", text.draft],
    ["release", text.live],
    ...(versions.data?.items ?? []).map(option),
  ]);
  for (const side of [from, to]) if (!options.has(side)) options.set(side, side);
  return (
    <>
      <h2>{text.compare}</h2>
      <div class="card release-sides">
        <SelectField
          label={text.from}
          value={from}
          options={[...options]}
          onChange={(from) => setQuery({ from })}
        />
        <SelectField label={text.to} value={to} options={[...options]} onChange={(to) => setQuery({ to })} />
        <button onClick={() => setQuery({ from: to, to: from })}>{text.swap}</button>
      </div>
      <ErrorNotice error={versions.error} retry={versions.reload} />
      <Comparison key={`${from} ${to}`} adid={adid} from={from} to={to} />
    </>
  );
}
