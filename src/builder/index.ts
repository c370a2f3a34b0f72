export { toLl1 } from "../analysis/ll1-form.js";
export type { Reach } from "../analysis/resolving/reach.js";
export {
  type Diagnostic,
  type DiagnosticRemedy,
  formatDiagnostic,
  GrammarError,
  type RelatedPlace,
  type TextEdit,
} from "../diagnostics/diagnostic.js";
export {
  describeTables,
  type ResolveDescription,
  type ShapeDescription,
  type TableDescription,
} from "../emit/describe.js";
export { toTypeScript } from "../emit/typescript.js";
export { toBnf, toPeg } from "../grammar/forms.js";
export { deriveRule, renumber } from "../grammar/lower.js";
export { type Expression, type Grammar, grammarOf, type Rule } from "../grammar/model.js";
export type { RemedyKind } from "../grammar/remedy.js";
export {
  compareRules,
  equalRules,
  equivalentRules,
  nonTerminalsOf,
  startsWith,
  symbolsOf,
  terminalsOf,
} from "../grammar/rule.js";
export type { ReadOptions } from "../notations/load.js";
export { ruleToSxp } from "../notations/sxp/write.js";
export { ruleToTurtle } from "../notations/ttl/write.js";
export {
  check,
  compile,
  compileModule,
  readGrammar,
  ruleFromSxp,
  validateRule,
} from "./compile.js";
export { type ConvertOptions, convert } from "./convert.js";
export { type Decision, decisions } from "./decisions.js";
export { fix } from "./fix.js";
export { type GenerateOptions, generate } from "./generate.js";
export { toRegExp } from "./to-regexp.js";
