import type { Term } from "@rdfjs/types";
import tables from "../../tables/turtle.js";
import { type Context, createParser, type Input, type Token } from "../index.js";
import { resolverFor } from "./iri.js";
import { BlankNode, Literal, NamedNode, Quad, rdf, xsd } from "./rdf-terms.js";

const [TYPE, FIRST, REST, NIL, REIFIES] = ["type", "first", "rest", "nil", "reifies"].map(rdf);
const [STRING, BOOLEAN, INTEGER, DECIMAL, DOUBLE] = [
  "string",
  "boolean",
  "integer",
  "decimal",
  "double",
].map(xsd);
const [LANGUAGE_STRING, DIRECTED_STRING] = ["langString", "dirLangString"].map(rdf);
const ESCAPED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** How many prefixed names are remembered, so that a stream's memory stays flat. */
const MOST_NAMES = 4096;

let documentCount = 0;

/** What one document has declared so far. Pass a new one as the `state` of each parse. */
export class TurtleState {
  readonly prefixes = new Map<string, string>();
  /** Most prefixed names come again and again, and then share one term. */
  readonly names = new Map<string, NamedNode>();
  resolve: (reference: string) => string;
  /** The prefix that is being declared. */
  prefix = "";
  /** The quads of the current statement, which are emitted only once it proves whole. */
  pending: Quad[] = [];
  /** Keeps the blank nodes of different documents apart. */
  readonly scope = `d${documentCount++}`;
  #blankCount = 0;

  constructor(base = "") {
    this.resolve = resolverFor(base);
  }

  declare(namespace: string): void {
    if (this.prefixes.get(this.prefix) !== namespace) this.names.clear();
    this.prefixes.set(this.prefix, namespace);
  }

  newBlankNode(): BlankNode {
    return new BlankNode(`${this.scope}n${this.#blankCount++}`);
  }
}

interface Frame {
  /** What a term in this frame does. Without a kind, each object makes a triple. */
  kind: "collection" | "quoted";
  subject: Term;
  predicate: Term;
  /** The latest object; in a collection, its last cell. */
  object: Term;
  reifier: Term;
  text: string;
}

type Open = Partial<Frame>;
type TurtleContext = Context<TurtleState, Quad>;
type TokenHandler = (rule: string, token: Token, input: Open, context: TurtleContext) => void;

function unescapeText(text: string, context: TurtleContext): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(u.{4}|U.{8}|.)/g, (whole, body: string) => {
    if (body.length === 1) return ESCAPED[body] ?? body;
    const code = Number.parseInt(body.slice(1), 16);
    const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    return isCharacter ? String.fromCodePoint(code) : context.fail(`${whole} is not a character`);
  });
}

/** Only a frame that recovery has broken lacks a part, and its statement is never emitted. */
function tripleOf({ subject = NIL, predicate = NIL, object = NIL }: Open): Quad {
  return new Quad(subject, predicate, object);
}

function addTerm(frame: Open, term: Term, state: TurtleState): void {
  if (frame.kind === "collection") {
    const cell = state.newBlankNode();
    if (frame.object) state.pending.push(new Quad(frame.object, REST, cell));
    state.pending.push(new Quad(cell, FIRST, term));
    frame.subject ??= cell;
    frame.object = cell;
  } else if (!frame.subject) {
    frame.subject = term;
  } else {
    frame.object = term;
    if (frame.reifier) frame.reifier = undefined;
    if (!frame.kind) state.pending.push(tripleOf(frame));
  }
}

function addIri(rule: string, iri: NamedNode, frame: Open, state: TurtleState): void {
  if (rule === "resource") addTerm(frame, iri, state);
  else if (rule === "verb") frame.predicate = iri;
  else if (rule === "datatype") frame.object = new Literal(frame.text ?? "", iri);
  else if (rule === "prefix") state.declare(iri.value);
  else state.resolve = resolverFor(iri.value);
}

function expand(name: string, { state, fail }: TurtleContext): NamedNode {
  const colon = name.indexOf(":");
  const prefix = name.slice(0, colon);
  const namespace = state.prefixes.get(prefix) ?? fail(`the prefix ${prefix}: is not declared`);
  const local = name.slice(colon + 1);
  const iri = new NamedNode(
    namespace + (local.includes("\\") ? local.replaceAll("\\", "") : local),
  );
  if (state.names.size === MOST_NAMES) state.names.clear();
  state.names.set(name, iri);
  return iri;
}

function prefixedName(rule: string, { value }: Token, input: Open, context: TurtleContext): void {
  const { state } = context;
  if (rule === "prefix") state.prefix = value.slice(0, -1);
  else addIri(rule, state.names.get(value) ?? expand(value, context), input, state);
}

function literalOf(datatype: NamedNode): TokenHandler {
  return (_rule, token, input, { state }) =>
    addTerm(input, new Literal(token.value, datatype), state);
}

function stringOf(quoteLength: number): TokenHandler {
  return (_rule, { value }, input, context) => {
    input.text = unescapeText(value.slice(quoteLength, -quoteLength), context);
  };
}

function reify(reifier: Term | undefined, triple: Open, state: TurtleState): Term {
  const name = reifier ?? state.newBlankNode();
  state.pending.push(new Quad(name, REIFIES, tripleOf(triple)));
  return name;
}

function startQuoted(_input: Open, data: Open): void {
  data.kind = "quoted";
}

/** Emits RDF/JS quads. Each parse or stream needs `state: new TurtleState(base)`. */
export const turtleParser = createParser<typeof tables, Frame, TurtleState, Quad>(tables)
  .terminal("IRI", (rule, { value }, input, context) => {
    const written = value.slice(1, -1);
    const iri = unescapeText(written, context);
    if (iri !== written && /[^!-\uffff]|["<>\\^`{|}]/.test(iri))
      context.fail("an escape gives a character that no IRI may hold");
    addIri(rule, new NamedNode(context.state.resolve(iri)), input, context.state);
  })
  .terminal("NAMESPACE", prefixedName)
  .terminal("PREFIXED_NAME", prefixedName)
  .terminal("'a'", (_rule, _token, input) => {
    input.predicate = TYPE;
  })
  .terminal("BLANK_LABEL", (_rule, { value }, input, { state }) =>
    addTerm(input, new BlankNode(state.scope + value.replace(":", "")), state),
  )
  .terminal("ANONYMOUS", (_rule, _token, input, { state }) =>
    addTerm(input, state.newBlankNode(), state),
  )
  .terminal("INTEGER", literalOf(INTEGER))
  .terminal("DECIMAL", literalOf(DECIMAL))
  .terminal("DOUBLE", literalOf(DOUBLE))
  .terminal("'true'", literalOf(BOOLEAN))
  .terminal("'false'", literalOf(BOOLEAN))
  .terminal("SHORT_STRING", stringOf(1))
  .terminal("LONG_STRING", stringOf(3))
  .terminal("LANGUAGE", (_rule, { value }, input, context) => {
    const [language, direction = ""] = value.slice(1).split("--");
    if (direction !== "" && direction !== "ltr" && direction !== "rtl")
      return context.fail(`the direction ${direction} is neither ltr nor rtl`);
    input.object = new Literal(
      input.text ?? "",
      direction ? DIRECTED_STRING : LANGUAGE_STRING,
      language.toLowerCase(),
      direction,
    );
  })
  // text ::= (SHORT_STRING | LONG_STRING) (LANGUAGE | '^^' datatype)?
  .production("text", (input, { object, text = "" }, { state }) =>
    addTerm(input, object ?? new Literal(text, STRING), state),
  )
  // statement ::= ((resource | collection) properties | (description | reified) properties?) '.'
  .startProduction("statement", (_input, _data, { state }) => {
    state.pending = [];
  })
  .production("statement", (_input, _data, { state, emit }) => {
    for (const quad of state.pending) emit(quad);
  })
  // description ::= '[' properties ']'
  .startProduction("description", (input, data, { state }) => {
    data.subject = state.newBlankNode();
    addTerm(input, data.subject, state);
  })
  // collection ::= '(' object* ')'
  .startProduction("collection", (_input, data) => {
    data.kind = "collection";
  })
  .production("collection", (input, { subject = NIL, object }, { state }) => {
    if (object) state.pending.push(new Quad(object, REST, NIL));
    addTerm(input, subject, state);
  })
  // tripleTerm ::= '<<(' resource verb (resource | literal | tripleTerm) ')>>'
  .startProduction("tripleTerm", startQuoted)
  .production("tripleTerm", (input, data, { state }) => addTerm(input, tripleOf(data), state))
  // reified ::= '<<' (resource | reified) verb (resource | literal | …) reifier? '>>'
  .startProduction("reified", startQuoted)
  .production("reified", (input, data, { state }) =>
    addTerm(input, data.reifier ?? reify(undefined, data, state), state),
  )
  // reifier ::= '~' resource?
  .production("reifier", (input, { subject }, { state }) => {
    input.reifier = reify(subject, input, state);
  })
  // block ::= '{|' properties '|}'
  .startProduction("block", (input, data, { state }) => {
    data.subject = input.reifier ?? reify(undefined, input, state);
    input.reifier = undefined;
  });

export function parseTurtle(input: Input, base?: string): Quad[] {
  const quads: Quad[] = [];
  turtleParser.parse(input, { state: new TurtleState(base), onEmit: (quad) => quads.push(quad) });
  return quads;
}
