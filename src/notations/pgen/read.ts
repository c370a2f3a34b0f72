import tables from "../../../tables/pgen.js";
import { ref, unary } from "../../grammar/expression.js";
import type { SourceFile } from "../../grammar/model.js";
import { createExpressionReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { literalLeaf } from "../shared/escapes.js";
import { compound, currentRule, head, leaf } from "../shared/handlers.js";
import { bracketed, quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";

const reader = createExpressionReader(tables)
  .terminal(
    "HEAD",
    head((text) => text.slice(0, -1).trim()),
  )
  .terminal("NAME", leaf(ref))
  .terminal("STRING", literalLeaf(quotedLiteral))
  // primary ::= NAME | STRING | '(' choice ')' | '[' choice ']'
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
  return read(reader, source, options);
}
