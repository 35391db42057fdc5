// The words of import and export.

import { catalog } from "../catalog";

export const text = catalog({
  export: ["Export", "导出"],
  exportDraft: ["Export the draft", "导出草稿"],
  exportLive: ["Export what is live", "导出线上版本"],
  exportHint: [
    "One file holds the tags, triggers, variables, templates and settings. Keep it, or import it into another advertiser.",
    "代码、触发器、变量、模板和设置都保存在一个文件中，可用于备份，也可导入其他广告主。",
  ],
  notExported: ["Nothing was exported", "未能导出"],
  import: ["Import", "导入"],
  importAndExport: ["Import and export", "导入和导出"],
  importFromGtm: ["Import from Google Tag Manager", "从 Google 跟踪代码管理器导入"],
  movingIn: ["Already have tags?", "已经有代码了？"],
  movingInHint: [
    "Bring them in from a Google Tag Manager export, or from a ScriptStore file.",
    "可以从 Google 跟踪代码管理器的导出文件或 ScriptStore 文件导入。",
  ],

  importTitle: ["Import into the draft", "导入到草稿"],
  importHint: [
    "You see what the file holds first. Nothing changes until you confirm.",
    "你会先看到文件的内容，确认之前不会有任何更改。",
  ],
  dropHere: ["Drop a file here, or", "把文件拖到这里，或"],
  choose: ["Choose a file", "选择文件"],
  chooseAnother: ["Choose another file", "选择其他文件"],
  oneFile: ["Drop one file at a time.", "每次只能拖入一个文件。"],
  unreadable: [
    (name: string) => `“${name}” cannot be read as a file.`,
    (name: string) => `无法将“${name}”作为文件读取。`,
  ],
  fromGtm: ["From Google Tag Manager", "来自 Google 跟踪代码管理器"],
  fromGtmHint: [
    "There, open Admin, then Export Container, and choose a version or a workspace.",
    "在其中依次打开“管理”和“导出容器”，然后选择一个版本或工作区。",
  ],
  fromScriptStore: ["From ScriptStore", "来自 ScriptStore"],
  fromScriptStoreHint: [
    "An export of any advertiser, or a draft or version saved from the classic API.",
    "任意广告主的导出文件，或通过经典 API 保存的草稿或版本。",
  ],

  whichEncoding: [
    "This file is not in UTF-8, and does not say which encoding it is in. Choose the one it was saved in.",
    "此文件不是 UTF-8 编码，也没有标明所用的编码。请选择保存它时使用的编码。",
  ],
  encoding: ["Encoding", "编码"],
  chooseEncoding: ["Choose…", "请选择…"],
  sample: ["Check that this reads correctly:", "请确认这段文字显示正常："],
  wrongEncoding: ["The file is not in that encoding. Choose another.", "文件不是这种编码，请选择其他编码。"],
  notText: [
    "It is not text, or its encoding is damaged. Unpack it if it is an archive, or save it as UTF-8.",
    "它不是文本文件，或编码已损坏。如果是压缩包，请先解压；否则请另存为 UTF-8。",
  ],
  refused: ["This file cannot be imported", "无法导入此文件"],

  allArrives: ["Nothing is left out, paused or changed.", "没有内容被略过、暂停或调整。"],
  paused: ["Paused", "已暂停"],
  pausedHint: [
    "These tags do not fire until you fix them and turn them on.",
    "这些代码在你修正并启用之前不会触发。",
  ],
  leftOut: ["Left out", "已略过"],
  leftOutHint: ["These are in the file, but are not imported.", "这些内容在文件中，但不会导入。"],
  changed: ["Changed", "已调整"],
  changedHint: ["These are imported with a difference.", "这些内容会导入，但与原来有所不同。"],
  retired: ["Retired", "已停用"],
  retiredHint: [
    "Universal Analytics no longer takes data, so these are not imported.",
    "Universal Analytics 已停止接收数据，因此这些内容不会导入。",
  ],
  moreNames: [(count: number) => `and ${count} more`, (count: number) => `另有 ${count} 项`],
  heldForConsent: [
    "Tags are paused, because what sets consent could not be imported",
    "设置用户同意的代码未能导入，相关代码已暂停",
  ],

  whatHappens: ["When you import", "导入之后"],
  becomesDraft: ["The file becomes the draft.", "文件的内容将成为草稿。"],
  replacesDraft: ["The file replaces the whole draft.", "文件的内容将替换整个草稿。"],
  draftIsKept: [
    "The present draft is kept as a version, which you can restore.",
    "当前草稿会保存为版本，可随时恢复。",
  ],
  nothingPublished: ["Nothing is published.", "不会发布任何内容。"],
  unsavedStays: [
    "Your unsaved changes are in neither the draft nor a version. They stay in this browser, and you are asked before one replaces anything that the import changed.",
    "你尚未保存的更改不在草稿或任何版本中。它们会保留在此浏览器里，在覆盖导入所更改的内容之前会先询问你。",
  ],
  overtaken: ["Someone has changed the draft meanwhile", "草稿刚刚被他人修改"],
  overtakenHint: [
    "Nothing was imported. If you import now, the draft is first saved as a version, with these changes.",
    "没有导入任何内容。如果现在导入，草稿会连同以下更改先保存为版本。",
  ],
  confirm: ["Import into the draft", "导入到草稿"],
  confirmReplace: ["Replace the draft", "替换草稿"],

  imported: ["Imported into the draft", "已导入到草稿"],
  importedHint: [
    "Nothing was published. Preview the draft on the site before it goes live.",
    "没有发布任何内容。上线之前，请先在网站上预览草稿。",
  ],
  previousWasKept: [
    (number: number) => `The previous draft was saved as version ${number}.`,
    (number: number) => `之前的草稿已保存为版本 ${number}。`,
  ],
  seeTags: ["See the tags", "查看代码"],
  seePrevious: ["See the previous draft", "查看之前的草稿"],
});

/** By the value in the JSON. */
export const formatText = catalog({
  scriptstore: ["ScriptStore export", "ScriptStore 导出文件"],
  classic: ["Classic draft or version", "经典格式的草稿或版本"],
  gtm: ["Google Tag Manager container", "Google 跟踪代码管理器容器"],
});

/** By the value in the JSON. */
export const subjectText = catalog({
  tag: ["Tag", "代码"],
  trigger: ["Trigger", "触发器"],
  variable: ["Variable", "变量"],
  template: ["Template", "模板"],
  container: ["Container", "容器"],
});

/** By the Encoding Standard's label, which both the admin and the browser know. */
export const encodingText = catalog({
  gbk: ["GBK, GB18030 (Simplified Chinese)", "GBK、GB18030（简体中文）"],
  big5: ["Big5 (Traditional Chinese)", "Big5（繁体中文）"],
  shift_jis: ["Shift_JIS (Japanese)", "Shift_JIS（日文）"],
  "euc-jp": ["EUC-JP (Japanese)", "EUC-JP（日文）"],
  "euc-kr": ["EUC-KR (Korean)", "EUC-KR（韩文）"],
  "windows-1252": ["Windows-1252 (Western European)", "Windows-1252（西欧）"],
  "windows-1250": ["Windows-1250 (Central European)", "Windows-1250（中欧）"],
  "windows-1251": ["Windows-1251 (Cyrillic)", "Windows-1251（西里尔文）"],
  "windows-1253": ["Windows-1253 (Greek)", "Windows-1253（希腊文）"],
  "windows-1254": ["Windows-1254 (Turkish)", "Windows-1254（土耳其文）"],
  "windows-1255": ["Windows-1255 (Hebrew)", "Windows-1255（希伯来文）"],
  "windows-1256": ["Windows-1256 (Arabic)", "Windows-1256（阿拉伯文）"],
  "windows-1257": ["Windows-1257 (Baltic)", "Windows-1257（波罗的海）"],
  "windows-1258": ["Windows-1258 (Vietnamese)", "Windows-1258（越南文）"],
  "windows-874": ["Windows-874 (Thai)", "Windows-874（泰文）"],
});
