export type { TokenColour } from "./editor/codemirror/colouring.js";
export type { EditorError } from "./editor/codemirror/diagnostics.js";
export {
  type GrammarLanguageOptions,
  grammarLanguage,
} from "./editor/codemirror/grammar-language.js";
