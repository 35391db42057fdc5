import { catalog } from "../catalog";

export const text = catalog({
  signIn: ["Sign in", "登录"],
  name: ["Name", "用户名"],
  password: ["Password", "密码"],
  wrongLogin: ["The name or the password is wrong.", "用户名或密码不正确。"],
  throttled: [
    "There have been too many attempts. Wait a minute and try again.",
    "尝试次数过多，请等一分钟再试。",
  ],
  firstRunHint: [
    "No account yet? Open the set-up link that ScriptStore printed when it started, or ask an owner to add you.",
    "还没有账号？请打开 ScriptStore 启动时输出的初始化链接，或请所有者为你创建账号。",
  ],
  expired: ["Your login has expired", "登录已过期"],
  expiredHint: [
    "Sign in again to carry on. Your unsaved work is still here.",
    "重新登录即可继续，未保存的内容仍然保留。",
  ],

  welcome: ["Welcome to ScriptStore", "欢迎使用 ScriptStore"],
  setupHint: [
    "Create the first account. It owns every advertiser, and can add other users.",
    "请创建第一个账号。该账号可管理所有广告主，也可以添加其他用户。",
  ],
  createAccount: ["Create account", "创建账号"],
  nameRule: [
    "Letters, digits and . _ @ + -, such as an email address.",
    "可使用英文字母、数字和 . _ @ + -，例如邮箱地址。",
  ],
  passwordRule: ["At least 8 characters.", "至少 8 个字符。"],
  badLink: [
    "This link is wrong or has expired. Restart ScriptStore to get a new one.",
    "链接无效或已过期。请重启 ScriptStore 以获取新链接。",
  ],
  usedLink: [
    "The first account has been created already. Sign in instead.",
    "第一个账号已经创建，请直接登录。",
  ],
  haveAccount: ["I already have an account", "我已有账号"],

  role: ["Role", "角色"],
  viewer: ["Viewer", "查看者"],
  editor: ["Editor", "编辑者"],
  publisher: ["Publisher", "发布者"],
  owner: ["Owner", "所有者"],
  viewerMay: ["Reads everything, and changes nothing.", "可查看所有内容，但不能更改。"],
  editorMay: ["Edits and previews drafts, but cannot publish.", "可编辑和预览草稿，但不能发布。"],
  publisherMay: ["Edits, publishes, rolls back and pauses tags.", "可编辑、发布、回滚和暂停代码。"],
  ownerMay: ["Does all that a publisher does, and manages users.", "拥有发布者的全部权限，并可管理用户。"],
  advertisers: ["Advertisers", "广告主"],
  all: ["All advertisers", "所有广告主"],
  ids: ["Advertiser ids", "广告主 ID"],
  idsHint: ["One on each line.", "每行一个。"],
  more: [(count: number) => `and ${count} more`, (count: number) => `及另外 ${count} 个`],
  created: ["Created", "创建时间"],
  create: ["Create", "创建"],

  users: ["Users", "用户"],
  searchUsers: ["Search users", "搜索用户"],
  newUser: ["New user", "新建用户"],
  you: ["You", "你"],
  edit: ["Edit", "编辑"],
  editUser: [(name: string) => `Edit ${name}`, (name: string) => `编辑 ${name}`],
  deleteUser: [(name: string) => `Delete ${name}`, (name: string) => `删除 ${name}`],
  deleteUserHint: [
    "Their logins and tokens stop working at once. The history keeps their name.",
    "该用户的登录和令牌将立即失效，历史记录中仍会保留其用户名。",
  ],
  resetHint: [
    "Leave it empty to keep the password. A new one signs them out everywhere.",
    "留空则不更改。设置新密码后，该用户需在所有设备上重新登录。",
  ],
  ownRightsWarning: [
    "This is your own account. You cannot take back rights that you give up.",
    "这是你自己的账号。权限一旦降低，你将无法自行恢复。",
  ],
  userSaved: ["User saved", "用户已保存"],
  userDeleted: ["User deleted", "用户已删除"],

  tokens: ["Tokens", "令牌"],
  searchTokens: ["Search tokens", "搜索令牌"],
  newToken: ["New token", "新建令牌"],
  noTokens: ["No tokens yet", "还没有令牌"],
  tokensHint: [
    "A token lets a script or the command line use the API, with at most your rights.",
    "脚本或命令行可凭令牌调用 API，其权限不会超过你本人。",
  ],
  tokenNameHint: ["The history shows it beside what the token does.", "该名称会显示在此令牌的操作记录中。"],
  expires: ["Expires", "到期时间"],
  inDays: [(days: number) => `In ${days} days`, (days: number) => `${days} 天后`],
  never: ["Never", "永不过期"],
  lapsed: ["Expired", "已过期"],
  yourToken: ["Your new token", "你的新令牌"],
  shownOnce: ["Copy it now. It will not be shown again.", "请立即复制，关闭后将无法再次查看。"],
  revoke: ["Revoke", "撤销"],
  revokeToken: [(name: string) => `Revoke ${name}`, (name: string) => `撤销 ${name}`],
  revokeHint: [
    "It stops working at once, and so do the tokens that it made.",
    "该令牌及其创建的令牌将立即失效。",
  ],
  revoked: ["Token revoked", "令牌已撤销"],

  yourRights: ["Your rights", "你的权限"],
  changePassword: ["Change password", "修改密码"],
  currentPassword: ["Current password", "当前密码"],
  newPassword: ["New password", "新密码"],
  wrongPassword: ["The current password is wrong.", "当前密码不正确。"],
  passwordChanged: [
    "Password changed. Your other logins have ended.",
    "密码已修改，其他设备上的登录已失效。",
  ],
});
