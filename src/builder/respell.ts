import type { Place } from "../grammar/model.js";
import { ATOM, printExpression, W3C_STYLE } from "../grammar/print.js";
import type { Edit, Respelling } from "../grammar/remedy.js";
import type { ReadFile } from "../notations/load.js";
import { REGISTRY } from "../notations/registry.js";

function holds(outer: Place, inner: Place): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Nothing if the file's notation cannot say the expression, or a comment would be lost. */
export function respell({ at, expression }: Respelling, file?: ReadFile): Edit | undefined {
  if (!at || !file) return undefined;
  const { comments, rules } = file.document;
  if (comments.some((comment) => holds(at, comment.at))) return undefined;
  const { writer } = REGISTRY[file.notation];
  const isInPragma = comments.some((comment) => holds(comment.at, at));
  const style = isInPragma ? W3C_STYLE : writer.syntax?.style;
  const cannotSay = !isInPragma && writer.cannotSay?.({ kind: "terminal", name: "", expression });
  if (!style || cannotSay) return undefined;
  const isWholeBody = rules.some((rule) => rule.expression.at && holds(at, rule.expression.at));
  return { at, text: printExpression(expression, style, isWholeBody ? undefined : ATOM) };
}
