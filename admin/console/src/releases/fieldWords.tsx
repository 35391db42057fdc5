// The fields of tags and variables in plain words.

import type { ComponentChildren } from "preact";

import { catalog } from "../catalog";
import { Time } from "../ui/Time";
import { text } from "./text";

const FIELDS: Record<string, string | undefined> = catalog({
  type: ["Type", "类型"],
  triggers: ["Fires on", "触发条件"],
  blockTriggers: ["Blocked by", "屏蔽条件"],
  conversion: ["Conversion", "转化点"],
  paused: ["Paused", "已暂停"],
  priority: ["Priority", "优先级"],
  fire: ["How often", "触发频率"],
  consent: ["Needs consent to", "所需同意"],
  startsAt: ["Starts", "开始时间"],
  endsAt: ["Ends", "结束时间"],
  position: ["Place in the order", "排列位置"],
  default: ["Default", "默认值"],
});

const CHOICES: Record<string, string | undefined> = catalog({
  js: ["JavaScript", "JavaScript"],
  html: ["HTML", "HTML"],
  image: ["Image pixel", "图片像素"],
  everyEvent: ["Every time", "每次"],
  oncePerPage: ["Once per page", "每个页面一次"],
  oncePerSession: ["Once per session", "每个会话一次"],
  constant: ["Constant", "常量"],
  dataLayer: ["Data layer value", "数据层的值"],
  cookie: ["Cookie", "Cookie"],
  query: ["URL parameter", "网址参数"],
  element: ["Page element", "页面元素"],
  global: ["JavaScript variable", "JavaScript 变量"],
  function: ["JavaScript function", "JavaScript 函数"],
});

export const fieldName = (field: string) => FIELDS[field] ?? field;

export function fieldValue(field: string, value: unknown): ComponentChildren {
  if (field == "paused") return value ? text.yes : text.no;
  if (value == null) return text.notSet;
  if (Array.isArray(value)) return value.length ? value.join(text.comma) : text.none;
  if (field == "startsAt" || field == "endsAt") return <Time at={Number(value)} />;
  if (field == "position") return Number(value) + 1;
  if (field == "type" || field == "fire") return CHOICES[String(value)] ?? String(value);
  return value === "" ? text.blank : String(value);
}
