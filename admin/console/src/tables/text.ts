// The words of the draft's tables.

import { catalog } from "../catalog";

const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count == 1 ? "" : "s"}`;

/** By the value of `state` in the URL. */
export const stateText = catalog({
  running: ["Running", "运行中"],
  paused: ["Paused", "已暂停"],
  unused: ["Unused", "未使用"],
  differs: ["Differs from live", "与线上不同"],
  deleted: ["Live, but deleted", "线上有，草稿已删除"],
  findings: ["Has findings", "检查有问题"],
});

/** By the `change` in a diff. */
export const changeText = catalog({
  added: ["New", "新增"],
  changed: ["Changed", "已修改"],
  removed: ["Deleted", "已删除"],
});

export const text = catalog({
  state: ["State", "状态"],
  trigger: ["Trigger", "触发器"],
  anyType: ["All types", "所有类型"],
  anyFolder: ["All folders", "所有文件夹"],
  noFolder: ["(no folder)", "（无文件夹）"],
  anyTrigger: ["All triggers", "所有触发器"],
  anyState: ["All states", "所有状态"],
  filterBy: [(what: string) => `Filter by ${what.toLowerCase()}`, (what: string) => `按${what}筛选`],
  clearFilters: ["Clear the filters", "清除筛选"],
  shown: [
    (shown: number, all: number) => `${shown.toLocaleString("en")} of ${all.toLocaleString("en")}`,
    (shown: number, all: number) => `显示 ${shown} 项，共 ${all} 项`,
  ],
  deletedCount: [
    (count: number) => `${count} deleted since the last publish`,
    (count: number) => `上次发布后删除了 ${count} 项`,
  ],

  firesOn: ["Fires on", "触发条件"],
  except: ["except", "例外"],
  usedBy: ["Used by", "使用情况"],
  inGroups: ["In groups:", "所属的组："],
  fires: ["Fires:", "触发："],
  blocks: ["Blocks:", "屏蔽："],
  event: ["Event ", "事件"],
  more: [(count: number) => `${count} more`, (count: number) => `另有 ${count} 项`],
  remarks: ["Remarks", "说明"],
  details: [(name: string) => `Details of ${name}`, (name: string) => `${name} 的详情`],
  notesOf: [(name: string) => `Notes on ${name}`, (name: string) => `${name} 的备注`],
  moveUp: [(name: string) => `Move ${name} up`, (name: string) => `上移 ${name}`],
  moveDown: [(name: string) => `Move ${name} down`, (name: string) => `下移 ${name}`],
  deleteNamed: [(name: string) => `Delete ${name}`, (name: string) => `删除 ${name}`],
  putBack: [
    (change: string, name: string) => `${change}: put ${name} back to what is live`,
    (change: string, name: string) => `${change}：将 ${name} 还原为线上内容`,
  ],
  restore: ["Restore", "恢复"],
  restoreNamed: [(name: string) => `Restore ${name}`, (name: string) => `恢复 ${name}`],

  selectAll: ["Select all that match", "选择所有匹配项"],
  selected: [
    (count: number) => `${count.toLocaleString("en")} selected`,
    (count: number) => `已选 ${count} 项`,
  ],
  hidden: [(count: number) => `(${count} hidden, left out)`, (count: number) => `（不含隐藏的 ${count} 项）`],
  selection: ["Selection", "所选项"],
  deselect: ["Deselect", "取消选择"],

  pause: ["Pause", "暂停"],
  confirmPause: [
    (count: number) => `Pause ${counted(count, "tag")}?`,
    (count: number) => `暂停 ${count} 个代码？`,
  ],
  resume: ["Resume", "恢复运行"],
  confirmResume: [
    (count: number) => `Resume ${counted(count, "tag")}?`,
    (count: number) => `恢复运行 ${count} 个代码？`,
  ],
  draftOnly: [
    "This changes the draft. What is live stays until the next publish.",
    "只更改草稿。下次发布前，线上内容不受影响。",
  ],
  pausedForReasons: [
    "These were paused for a reason, as by an import. Resuming removes the reason and does not fix its cause:",
    "以下代码因故暂停（例如在导入时）。恢复运行会清除暂停原因，但不会解决问题本身：",
  ],

  move: ["Move to a folder", "移到文件夹"],
  confirmMove: [
    (count: number) => `Move ${counted(count, "item")} to a folder`,
    (count: number) => `将 ${count} 项移到文件夹`,
  ],
  moveSubmit: ["Move", "移动"],
  folderHint: [
    "Pick a folder, or type a new one. Empty means no folder.",
    "选择文件夹，或输入新的名称；留空表示不放入文件夹。",
  ],
  copy: ["Copy to another advertiser", "复制到其他广告主"],

  duplicate: ["Duplicate", "创建副本"],
  duplicateNamed: [(name: string) => `Duplicate ${name}`, (name: string) => `创建 ${name} 的副本`],
  copyName: [(name: string) => `Copy of ${name}`, (name: string) => `${name} 副本`],
  copyIsPaused: [
    "The copy starts paused, so that nothing is reported twice. Resume it once you have changed it.",
    "副本默认暂停，以免重复上报。修改完成后再恢复运行。",
  ],
  copyReason: [
    (name: string) => `it is a copy of “${name}”, and would report the same twice`,
    (name: string) => `它是“${name}”的副本，会造成重复上报`,
  ],
});
