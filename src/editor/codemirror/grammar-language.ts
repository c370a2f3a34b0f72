import type { Extension } from "@codemirror/state";
import type { RuleName, StartName, TerminalName } from "../../runtime/api.js";
import type { Tables } from "../../runtime/format.js";
import type { TokenizeOptions } from "../../runtime/tokenize/tokenize.js";
import { ParsedDocument } from "../language/document.js";
import { EditorLanguage } from "../language/language.js";
import { brackets } from "./brackets.js";
import { colouring, type TokenColour } from "./colouring.js";
import { completion } from "./completion.js";
import { diagnostics, type EditorError } from "./diagnostics.js";
import { folding } from "./folding.js";
import {
  backgroundParser,
  chosenLineBreak,
  editorLanguage,
  parsedDocument,
  progressCount,
} from "./parsing.js";

type ColourKey<T extends Tables> = TerminalName<T> | RuleName<T> | "_pass" | `${string}/${string}`;

export interface GrammarLanguageOptions<T extends Tables = Tables>
  extends Omit<TokenizeOptions<StartName<T>, TerminalName<T>>, "lexer"> {
  /** By `TERMINAL`, by `rule/TERMINAL`, or by `rule` for all the tokens inside it. */
  colours?: { readonly [Key in ColourKey<T>]?: TokenColour };
  /** What the parser reads at the end of a line. Default: the editor's `lineSeparator`, or `\n`. */
  lineBreak?: "\n" | "\r\n" | "\r";
  /** Most errors to show. Default: 100. */
  maxErrors?: number;
  /** Gets the errors whenever the whole document has been parsed. */
  onErrors?: (errors: EditorError[]) => void;
}

/** A CodeMirror extension with colours, diagnostics, completion, bracket matching and folding. */
export function grammarLanguage<T extends Tables>(
  tables: T,
  options: GrammarLanguageOptions<T> = {},
): Extension {
  const { colours = {}, lineBreak, maxErrors = 100, onErrors } = options;
  if (lineBreak !== undefined && !/^(\r\n?|\n)$/.test(lineBreak)) {
    throw new TypeError('lineBreak must be "\\n", "\\r\\n" or "\\r".');
  }
  const language = new EditorLanguage(tables, { ...options, colourKeys: Object.keys(colours) });
  // A wrong start rule or a missing pattern fails here, and not inside the editor.
  new ParsedDocument(language, "").parse();
  return [
    editorLanguage.of(language),
    chosenLineBreak.of(lineBreak),
    parsedDocument,
    progressCount,
    backgroundParser,
    colouring(colours),
    diagnostics(maxErrors, onErrors),
    completion,
    brackets,
    folding,
  ];
}
