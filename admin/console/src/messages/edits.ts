// The refusals and warnings of copy, revert and rename.

export default {
  editItem: "{kind}“{name}”",
  editSeveral: "{first}及另外 {others} 项",
  editDraft: "草稿",
  editSource: "来源草稿",
  editLive: "线上版本",
  editInvalidInput: "{whose}无效：{fault}",
  editTooLarge: "草稿将超过 {limit} MiB 的上限",
  editTooManyReferences: "其引用中的名称总计超过 {limit} MiB 的上限",
  editNothingChosen: "请至少指定一个代码、触发器、变量或模板",

  editNotInDraft: "草稿中没有{item}",
  editNameTaken: "草稿中已有{item}",
  editBadName: "名称须为 1 到 {most} 个字符，且首尾不能有空格",

  editNotInSource: "来源草稿中没有{item}",
  editNameMentioned: "{item}将使用新名称，因为草稿中的现有项目已将该名称用作普通文本或内置模板的名称",
  editHidesBuiltIn: "在{users}中，草稿自己的{template}将取代同名的内置或缺失的模板",
  editCapturesText: "{text} 在{users}中原为普通文本，现在会替换为变量的值",
  editNeedsGtm:
    "{trigger}与变量的值进行比较，这需要 settings.gtm：请先在草稿中启用 Google 跟踪代码管理器的规则",
  editLosesGtm:
    "这些项目按 Google 跟踪代码管理器的规则编写，而草稿未启用该规则：其中没有名为 gtm.* 的事件和值，触发器的行为可能不同",
  editGainsGtm: "草稿遵循 Google 跟踪代码管理器的规则，而这些项目并非按该规则编写，触发器的行为可能不同",
  editOtherConsent: "草稿的用户同意设置与这些代码原来的不同，它们可能会对不同的访问者触发",

  editNowhere: "草稿和线上版本中都没有{item}",
  editInUse: "{item}不在线上版本中，本应删除，但{users}离不开它：请先修改或还原后者",
  editNoLongerFires: "{item}将不再触发{users}",
  editNoLongerBlocks: "{item}将不再屏蔽{users}",
  editNoLongerAwaited: "{users}将不再等待{item}",
  editNoLongerInSequence: "{users}运行时将不再带上{item}",
  editNoLongerGiven: "{users}将取不到{item}的值",
  editBackToBuiltIn: "{users}将恢复使用内置的{item}",
  editStillDifferent: "它用到的以下内容仍与线上版本不同：{items}",
};
