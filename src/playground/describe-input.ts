import {
  ParseError,
  parseTree,
  type Span,
  type SyntaxNode,
  type Tables,
  type TraceEvent,
} from "../index.js";
import { preorder } from "../runtime/trees/walk.js";
import { openChoiceTest } from "./open-choices.js";
import { MOST_SHOWN, type Parsed, type TreeRow } from "./protocol.js";

function treeRows(root: SyntaxNode): TreeRow[] {
  const rows: TreeRow[] = [];
  for (const { field, node, depth } of preorder(root)) {
    const { type, start, end, value, message } = node;
    const text = type === "_error" ? message : value;
    rows.push({
      depth,
      field,
      type,
      start,
      end,
      value: typeof text === "string" ? text : undefined,
    });
    if (rows.length === MOST_SHOWN) break;
  }
  return rows;
}

export function describeInput(tables: Tables, input: string, start: string): Parsed {
  const events: TraceEvent[] = [];
  const tokensByStart = new Map<number, Span>();
  const trace = (event: TraceEvent): void => {
    if (event.kind === "match") tokensByStart.set(event.token.start, event.token);
    if (events.length < MOST_SHOWN) events.push(event);
  };
  let root: SyntaxNode | undefined;
  let failures: ParseError[] = [];
  try {
    root = parseTree(tables, input, { start, recover: true, trace });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    root = thrown.partial as SyntaxNode | undefined;
    failures = thrown.errors;
  }
  // Recovery rearranges the stack, so the steps end with the last token before an error.
  const isSound = (event: TraceEvent): boolean =>
    event.kind === "match" && event.token.end <= failures[0].offset;
  if (failures.length) events.length = events.findLastIndex(isSound) + 1;
  const isOpenChoice = openChoiceTest(tables, input);
  return {
    start,
    firstError: failures[0]?.reason,
    rows: root ? treeRows(root) : [],
    events: events.map((event) => ({
      ...event,
      looksFurther: isOpenChoice(event),
      span: event.kind === "match" ? event.token : tokensByStart.get(event.offset),
    })),
  };
}
