// The words that other messages are made of.

export default {
  tag: ["tag", "代码"],
  trigger: ["trigger", "触发器"],
  variable: ["variable", "变量"],
  template: ["template", "模板"],
  setupStep: ["setup", "前置"],
  cleanupStep: ["cleanup", "后置"],
  itemFault: ["{kind} {name} {fault}", "{kind}“{name}”{fault}"],
  faultAt: ["{fault} (line {line}, column {column})", "{fault}（第 {line} 行第 {column} 列）"],
  didYouMean: ["{message}; did you mean {near}?", "{message}；是否应为“{near}”？"],
  several: ["{first}; {rest}", "{first}；{rest}"],
  andMore: ["and more", "还有其他问题"],
  atPath: "{path}：{message}",
  scriptOf: ["the script of tag {name}", "代码“{name}”的脚本"],
  functionOf: ["the function of variable {name}", "变量“{name}”的函数"],
  valueOf: ["the value of variable {name}", "变量“{name}”的值"],
  sourceOf: ["the source of template {name}", "模板“{name}”的文件"],
  notesOf: ["the text of the notes on {kind} {name}", "{kind}“{name}”的备注"],
  parametersOf: ["the set of parameters of {kind} {name}", "{kind}“{name}”的参数"],
  pauseReasonOf: "代码“{name}”的暂停原因",
};
