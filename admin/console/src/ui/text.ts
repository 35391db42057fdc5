// Words that many screens use.

import { catalog } from "../catalog";

export const common = catalog({
  cancel: ["Cancel", "取消"],
  close: ["Close", "关闭"],
  save: ["Save", "保存"],
  delete: ["Delete", "删除"],
  name: ["Name", "名称"],
  actions: ["Actions", "操作"],
  search: ["Search", "搜索"],
  noMatches: ["Nothing matches.", "没有匹配的结果。"],
  retry: ["Try again", "重试"],
  loading: ["Loading…", "加载中…"],
  copy: ["Copy", "复制"],
  copied: ["Copied", "已复制"],
  unreachable: ["The admin cannot be reached. Check your connection.", "无法连接到管理服务，请检查网络。"],
  wasSignedOut: [
    "Your login had expired. Try again once you are signed in.",
    "登录已过期，请在重新登录后重试。",
  ],
  notFound: ["There is no such page", "页面不存在"],
  toAdvertisers: ["Go to the advertisers", "前往广告主列表"],
  pages: ["Pages", "分页"],
  previous: ["Previous", "上一页"],
  next: ["Next", "下一页"],
  range: [
    (first: string, last: string, total: string) => `${first}–${last} of ${total}`,
    (first: string, last: string, total: string) => `第 ${first}–${last} 项，共 ${total} 项`,
  ],
});
