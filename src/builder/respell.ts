import { descendants, looksPast } from "../grammar/expression.js";
import type { Expression, Place } from "../grammar/model.js";
import { ATOM, type Print, printExpression, type Style, W3C_STYLE } from "../grammar/print.js";
import { escaping } from "../grammar/print-escaped.js";
import { spellingOfRegExp } from "../grammar/regexp/token.js";
import type { Edit, Respelling } from "../grammar/remedy.js";
import type { ReadFile } from "../notations/load.js";
import { HOME_NOTATION, REGISTRY } from "../notations/registry.js";

function holds(outer: Place, inner: Place): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function isHomeOnly(part: Expression): boolean {
  return looksPast(part) || spellingOfRegExp(part) !== undefined;
}

/** Nothing if the file's notation cannot say the expression. */
function plainStyleAt(at: Place, expression: Expression, file: ReadFile): Style | undefined {
  if (file.document.comments.some((comment) => holds(comment.at, at))) return W3C_STYLE;
  if (file.notation !== HOME_NOTATION && descendants(expression).some(isHomeOnly)) return undefined;
  const { writer } = REGISTRY[file.notation];
  const cannotSay = writer?.cannotSay?.({ kind: "terminal", name: "", expression });
  return cannotSay ? undefined : writer?.syntax?.style;
}

function styleAt(at: Place, expression: Expression, file: ReadFile): Style | undefined {
  const style = plainStyleAt(at, expression, file);
  return style && file.document.hasEscapes ? escaping(style) : style;
}

/** Prints each part in the notation of its file, or else in W3C EBNF. */
export function printerFor(files: readonly ReadFile[]): Print {
  return (expression) => {
    const at = descendants(expression).find((part) => part.at)?.at;
    const file = files.find(({ source }) => source === at?.source);
    return printExpression(expression, at && file && styleAt(at, expression, file));
  };
}

/** Nothing if the file's notation cannot say the expression, or a comment would be lost. */
export function respell({ at, expression }: Respelling, file?: ReadFile): Edit | undefined {
  if (!at || !file) return undefined;
  const { comments, rules } = file.document;
  if (comments.some((comment) => holds(at, comment.at))) return undefined;
  const style = styleAt(at, expression, file);
  if (!style) return undefined;
  const isWholeBody = rules.some((rule) => rule.expression.at && holds(at, rule.expression.at));
  return { at, text: printExpression(expression, style, isWholeBody ? undefined : ATOM) };
}
