import tables from "../../../tables/pgen.js";
import { ref, unary } from "../../grammar/expression.js";
import type { SourceFile } from "../../grammar/model.js";
import { mapExpressions } from "../shared/adapt.js";
import { createExpressionReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { ELLIPSIS, isEllipsis } from "../shared/ellipsis.js";
import { literalLeaf } from "../shared/escapes.js";
import { compound, currentRule, head, leaf } from "../shared/handlers.js";
import { bracketed, prose, quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";

const reader = createExpressionReader(tables)
  .terminal(
    "HEAD",
    head((text) => text.slice(0, text.indexOf(":")).trim()),
  )
  .terminal("NAME", leaf(ref))
  .terminal("STRING", literalLeaf(quotedLiteral))
  .terminal("PROSE", leaf(prose))
  .terminal(
    "DOTS",
    leaf(() => ELLIPSIS),
  )
  // primary ::= NAME | STRING | PROSE | DOTS | '(' choice ')' | '[' choice ']'
  .production("primary", compound(bracketed))
  // repetition ::= primary ('*' | '+')?
  .production(
    "repetition",
    compound(([item], [mark]) => (mark ? unary(mark === "*" ? "star" : "plus", item) : item)),
  )
  // rule ::= HEAD choice
  .production("rule", (_input, data, context) => {
    context.state.document.rules.push(currentRule(data, context));
  });

export function readPgen(source: SourceFile, options: ReaderOptions): Document {
  // Dots that join no range are an undefined name, as in W3C EBNF.
  return mapExpressions(read(reader, source, options), (part) =>
    isEllipsis(part) ? { ...ref("..."), at: part.at } : part,
  );
}
