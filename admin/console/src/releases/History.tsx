// Who did what to an advertiser, and when.

import { advertiserPath } from "../api/client";
import { catalog } from "../catalog";
import type { AdvertiserProps } from "../props";
import { advertiserHref } from "../router";
import { Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { Empty, Loaded } from "../ui/feedback";
import { Pager, SearchBox, currentSearch, useList } from "../ui/lists";
import { type HistoryEntry, versionName } from "./records";
import { text } from "./text";

/** Each is followed by the entry's detail. */
const ACTIONS: Record<string, string | undefined> = catalog({
  createAdvertiser: ["Created the advertiser", "创建了广告主"],
  renameAdvertiser: ["Renamed the advertiser", "重命名了广告主"],
  saveDraft: ["Saved the draft", "保存了草稿"],
  loadDraft: ["Replaced the draft", "替换了草稿"],
  import: ["Imported a file from", "导入了文件，来自"],
  deleteDraft: ["Deleted the draft", "删除了草稿"],
  saveVersion: ["Saved a version", "保存了版本"],
  editVersion: ["Edited a version", "编辑了版本"],
  renameVersion: ["Renamed a version", "重命名了版本"],
  deleteVersion: ["Deleted a version", "删除了版本"],
  publish: ["Published", "发布了版本"],
  unpublish: ["Unpublished", "取消了发布"],
  rollback: ["Rolled back to", "回滚到版本"],
  pause: ["Paused the tag", "暂停了代码"],
  preview: ["Made a preview link", "创建了预览链接"],
});

export function History({ advertiser: { adid } }: AdvertiserProps) {
  const loading = useList<HistoryEntry>(advertiserPath(adid, "history"));
  const actionOf = ({ action, version, detail }: HistoryEntry) => (
    <>
      {ACTIONS[action] ?? action}{" "}
      {version && action != "deleteVersion" ? (
        <a href={advertiserHref(adid, "versions", version)}>
          {action == "preview" || action == "unpublish" ? text.seeVersion : versionName({ name: detail })}
        </a>
      ) : (
        <strong>{detail}</strong>
      )}
    </>
  );
  return (
    <>
      <div class="row">
        <SearchBox label={text.searchHistory} />
      </div>
      <Loaded from={loading}>
        {({ items, total }) =>
          total || currentSearch() ? (
            <>
              <Table
                label={text.history}
                rows={items}
                rowKey={({ id }) => id}
                columns={[
                  { title: text.what, cell: actionOf },
                  { title: text.who, cell: ({ by }) => by },
                  { title: text.time, cell: ({ creation }) => <Time at={creation} /> },
                ]}
              />
              <Pager total={total} />
            </>
          ) : (
            <Empty title={text.noHistory} />
          )
        }
      </Loaded>
    </>
  );
}
