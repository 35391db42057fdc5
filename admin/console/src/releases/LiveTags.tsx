// The tags that are live, to find one and pause it.

import { useState } from "preact/hooks";

import type { Tag } from "../api/types";
import { may } from "../session";
import { common } from "../ui/text";
import { Search, matcher, wordsIn } from "./filters";
import { text } from "./text";

/** With more tags than this, the list starts folded and has a search. */
const FEW_TAGS = 5;
const MOST_SHOWN = 20;

export function LiveTags({ tags, onPause }: { tags: Tag[]; onPause(name: string): void }) {
  const [search, setSearch] = useState("");
  const matches = matcher(search);
  const found = tags.filter((tag) =>
    matches(wordsIn([tag.name, tag.folder, tag.script, tag.template, tag.parameters])),
  );
  const [areAllShown, setAllShown] = useState(false);
  const shown = areAllShown ? found : found.slice(0, MOST_SHOWN);
  const areMany = tags.length > FEW_TAGS;
  return (
    <details open={!areMany} class="release-tags">
      <summary>
        {text.liveTags(tags.length)}
        {areMany && may("publisher") && <span class="muted"> · {text.findToPause}</span>}
      </summary>
      {areMany && <Search label={text.searchLiveTags} value={search} onChange={setSearch} />}
      <ul>
        {shown.map(({ name, folder, paused }) => (
          <li key={name}>
            <span class="grow">{name}</span>
            <small>{folder}</small>
            {paused && <span class="badge warning">{text.paused}</span>}
            {!paused && may("publisher") && (
              <button class="small" aria-label={text.pauseTag(name)} onClick={() => onPause(name)}>
                {text.pause}
              </button>
            )}
          </li>
        ))}
      </ul>
      {!found.length && <p class="muted">{common.noMatches}</p>}
      {shown.length < found.length && (
        <button class="small" onClick={() => setAllShown(true)}>
          {text.showMore(found.length - shown.length)}
        </button>
      )}
    </details>
  );
}
