// The words of the advertisers' list, the overview and the preview.

import { catalog } from "../catalog";

export const text = catalog({
  advertisers: ["Advertisers", "广告主"],
  newAdvertiser: ["New advertiser", "新建广告主"],
  create: ["Create", "创建"],
  id: ["ID", "ID"],
  idHint: [
    "It is part of the snippet's URL, so it is public and cannot be changed.",
    "ID 会出现在安装代码的网址中，因此是公开的，且无法更改。",
  ],
  nameHint: ["Optional. Visitors do not see it.", "选填，访客不会看到。"],
  dotsRefused: ["An ID cannot be “.” or “..”.", "ID 不能是“.”或“..”。"],
  noAdvertisers: ["No advertisers yet", "还没有广告主"],
  noAdvertisersHint: [
    "An advertiser has one snippet for its pages, and the tags that it loads.",
    "每个广告主有一段放在页面上的安装代码，以及由它加载的各项代码。",
  ],
  askForAccess: ["Ask an owner to give you access to one.", "请联系所有者为你分配广告主。"],
  live: ["Live", "线上版本"],
  nothingLive: ["Nothing live", "未上线"],
  published: ["Published", "发布时间"],
  draft: ["Draft", "草稿"],
  draftDiffers: ["Unpublished changes", "有未发布的更改"],
  noChanges: ["No changes", "没有更改"],

  snippet: ["Snippet", "安装代码"],
  snippetHint: [
    "Put this line on every page of the site, best in the <head>. It stays the same when tags change.",
    "把这一行放到网站的每个页面上，最好放在 <head> 中。代码变更后无需修改它。",
  ],
  whatIsLive: ["What is live", "线上版本"],
  nothingLiveHint: [
    "Nothing is live, so the snippet runs no tags.",
    "目前没有线上版本，安装代码不会运行任何代码。",
  ],
  seeChanges: ["See what the draft changes", "查看草稿的更改"],
  draftIsLive: ["The draft has no changes to publish.", "草稿没有待发布的更改。"],
  details: ["Details", "基本信息"],
  created: ["Created", "创建时间"],
  rename: ["Rename", "重命名"],
  renameTitle: ["Rename the advertiser", "重命名广告主"],
  renameHint: ["The ID and the snippet stay the same.", "ID 和安装代码保持不变。"],

  firstSteps: ["Getting started", "开始使用"],
  done: [" (done)", "（已完成）"],
  stepSnippet: ["Put the snippet on the site", "把安装代码放到网站上"],
  stepSnippetHint: ["Visitors get no tags until you publish.", "发布之前，访客不会加载任何代码。"],
  stepTag: ["Add a tag", "添加代码"],
  stepTagHint: ["Start from a template, or paste a vendor's code.", "从模板开始，或粘贴第三方提供的代码。"],
  stepPreview: ["Try it on the site", "在网站上试运行"],
  stepPreviewHint: ["A preview runs the draft for you alone.", "预览时，草稿只对你运行。"],
  stepPublish: ["Make it live", "发布上线"],
  stepAsk: ["Ask a publisher to make it live", "请发布者发布上线"],
  stepPublishHint: ["A publish can be rolled back at any time.", "发布后可随时回滚。"],

  previewTitle: ["Preview on the site", "在网站上预览"],
  previewHint: [
    "The page opens in a new tab, with a panel that shows which tags fired and why. Visitors still get what is live.",
    "页面会在新标签页中打开，面板会显示哪些代码已触发及其原因。访客仍使用线上版本。",
  ],
  pageUrl: ["Page URL", "页面网址"],
  pageUrlHint: ["The page must have the snippet.", "该页面必须已放置安装代码。"],
  badUrl: [
    "Enter a web page's URL, such as https://shop.example/cart.",
    "请输入网页网址，例如 https://shop.example/cart。",
  ],
  whatToRun: ["What to run", "预览内容"],
  openPreview: ["Open preview", "打开预览"],
  linkTitle: ["Link to share", "分享链接"],
  linkHint: [
    "Anyone with the link can read these tags until it expires.",
    "链接过期前，任何持有者都能查看这些代码。",
  ],
  expires: ["Expires", "过期时间："],
  openAgain: ["Open in a new tab", "在新标签页中打开"],
  debugging: ["Cookie debugging", "Cookie 调试"],
  debuggingHint: [
    "Runs your choice above in every tab of this browser for 40 minutes. It works only where the edges receive this admin's cookies; otherwise use a link.",
    "在此浏览器的所有标签页中运行上面所选的内容，持续 40 分钟。仅当边缘节点能收到管理服务的 Cookie 时有效，否则请使用链接。",
  ],
  startDebugging: ["Start debugging", "开始调试"],
  stopDebugging: ["Stop debugging", "停止调试"],
  switchToChoice: ["Switch to the choice above", "切换到上面所选的内容"],
  debuggingOn: [(name: string) => `On: ${name}`, (name: string) => `已开启：${name}`],
  debuggingOff: ["Off", "未开启"],
});
