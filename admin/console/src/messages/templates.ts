// Why a template's file cannot be read, or its code cannot run.

export default {
  templateUnreadable: "无法读取模板：{reason}",
  templateForServers: [
    "it is for a server container, and only web templates run on a page",
    "它用于服务器容器，而只有网站模板才能在网页上运行",
  ],
  templateTooLarge: ["it is larger than the limit of {limit} MiB", "文件超过了 {limit} MiB 的上限"],
  templateCodeTooLarge: [
    "its code is larger than the limit of {limit} KiB",
    "其中的代码超过了 {limit} KiB 的上限",
  ],
  notTplFile: [
    "it has no line {section}, so it is no .tpl file",
    "其中没有 {section} 这一行，因此不是 .tpl 文件",
  ],
  sectionMissing: ["it has no section {section}", "缺少 {section} 部分"],
  sectionNotObject: ["its {section} is not an object", "{section} 部分不是对象"],
  sectionNotList: ["its {section} is not a list of objects", "{section} 部分不是由对象组成的列表"],
  sectionNotJson: [
    "its {section} is not JSON: {reason} of that section",
    "{section} 部分不是 JSON（行号从该部分算起）：{reason}",
  ],
  badTemplateType: ["its type is {word}, and must be TAG or MACRO", "类型是“{word}”，但必须是 TAG 或 MACRO"],
  formTooLarge: [
    "its form has more than the limit of {limit} fields and conditions",
    "表单的字段和条件超过了 {limit} 个的上限",
  ],
  defaultsTooLarge: [
    "its defaults are larger than the limit of {limit} KiB",
    "默认值超过了 {limit} KiB 的上限",
  ],
  permissionUnnamed: [
    "one of its {section} has no instance.key.publicId",
    "{section} 中有一项缺少 instance.key.publicId",
  ],
  cannotBeMinified: ["it cannot be minified", "代码无法压缩"],
  badRequire: [
    "`require` must be called, with an API's name in quotes",
    "`require` 只能直接调用，参数须是带引号的 API 名称",
  ],
  notDeclared: [
    "`{name}` is not declared, and a template has no globals",
    "`{name}` 没有声明，而模板中没有全局变量",
  ],
  requireGivesIt: ["{message}; `require({api})` gives it", '{message}；可以用 `require("{api}")` 获取它'],
  apiIsInternal: ["the API {name} is only for built-in templates", "API“{name}”仅供内置模板使用"],
  noSuchApi: ["there is no API {name}", "没有名为“{name}”的 API"],
  outsideSandbox: [
    "{construct} is outside the sandboxed JavaScript of templates",
    "模板的沙盒化 JavaScript 不支持{construct}",
  ],
  token: ["`{token}`", " `{token}`"],
  regexLiteral: ["a regular expression literal", "正则表达式字面量"],
  classConstruct: ["a class", "类"],
  bigIntLiteral: ["a BigInt", "大整数（BigInt）"],
  templateLiteral: ["a template literal", "模板字符串"],
  destructuring: ["destructuring", "解构"],
  parameterDefault: ["a parameter's default", "参数默认值"],
  generator: ["a generator", "生成器"],
  accessor: ["a getter or setter", "访问器（getter 或 setter）"],
  logicalAssignment: ["a logical assignment", "逻辑赋值"],
};
