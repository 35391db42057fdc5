import { catalog } from "../catalog";

export const text = catalog({
  fleet: ["Fleet", "边缘节点"],
  about: [
    "The edges serve your tags to visitors. This list refreshes itself.",
    "边缘节点负责向访客提供代码。此列表会自动刷新。",
  ],
  search: ["Search edges", "搜索节点"],
  status: ["Status", "状态"],
  live: ["Live", "在线"],
  silent: ["Not responding", "无响应"],
  version: ["Version", "软件版本"],
  started: ["Started", "启动时间"],
  lastContact: ["Last contact", "最近联系"],
  none: ["No edge has reported yet", "还没有边缘节点上报"],
  noneHint: [
    "Pages cannot load their tags until an edge runs. Start one that points to this admin, and it will appear here.",
    "没有边缘节点，页面就无法加载代码。启动一个连接到此管理服务的节点后，它就会显示在这里。",
  ],
});
