/** Compares what the runtime does with a grammar's inputs. */
import { isDeepStrictEqual } from "node:util";
import type { Options, Tables, TraceEvent } from "../../src/index.js";
import { Random } from "../../test/support/grammars/random.js";
import type { Comparison, Kind } from "./comparison.js";
import { laterOutcomeOf, outcomeOf, unlessRefused } from "./outcome.js";
import { importTables, type Pair, type Product } from "./product.js";
import { createRecorder, type Engine, type Recorder, Recording } from "./recorder.js";
import { lexerFor, patternsFor } from "./scanners.js";
import type { Sample, Subject } from "./subjects.js";

const MOST_SAMPLES_OF_A_USE = 100;

type RecorderOptions = Options<string, Recording, string>;

/** What the release says about a grammar. Both sides are set up from this alone. */
interface Setup {
  readonly terminals: string[];
  readonly rules: string[];
  readonly externals: Record<string, RegExp>;
  readonly patterns: Record<string, RegExp>;
  readonly lexer: Options["lexer"];
}

/** One way to use a runtime on a sample. */
interface Use {
  readonly kind: Kind;
  readonly action: string;
  readonly run: (sample: Sample) => unknown;
}

function setupFor(subject: Subject, tables: Tables, release: Product): Setup {
  const grammar = release.builder.readGrammar(subject.files);
  const declared = Object.entries(subject.externals ?? {});
  const externals = Object.fromEntries(
    declared.filter(([name]) => tables.TERMINALS.includes(name)),
  );
  const terminals = tables.TERMINALS.filter((name) => /^\w/.test(name) && name !== "_eof");
  const patterns = { ...patternsFor(terminals, grammar, release), ...externals };
  const rules = Object.keys(release.builder.describeTables(tables).BRANCH);
  return { terminals, rules, externals, patterns, lexer: lexerFor(patterns, grammar) };
}

function split<Whole extends string | Uint8Array>(whole: Whole): Whole[] {
  const random = new Random(whole.length);
  const pieces: Whole[] = [];
  for (let from = 0; from < whole.length; ) {
    const to = from + random.below(random.below(3) ? 4 : 80);
    pieces.push(whole.slice(from, to) as Whole);
    from = to;
  }
  return pieces;
}

function describeStep(step: TraceEvent): string {
  if (step.kind === "match")
    return `match ${step.token.type} ${step.token.start}-${step.token.end}`;
  return `predict ${step.rule} on ${step.lookahead} at ${step.offset}: ${step.symbols.join(" ")}`;
}

function recorded(parser: Recorder, sample: Sample, options: RecorderOptions = {}): unknown {
  const { state = new Recording() } = options;
  const onEmit = (value: string): number => state.events.push(`emit ${value}`);
  const all = { ...options, start: sample.start, state, onEmit };
  return { events: state.events, ...outcomeOf(() => parser.parse(sample.text, all)) };
}

function traced(parser: Recorder, sample: Sample): unknown {
  const state = new Recording();
  const trace = (step: TraceEvent): number => state.events.push(describeStep(step));
  return recorded(parser, sample, { state, trace, recover: true });
}

function failing(parser: Recorder, sample: Sample, recover: boolean): unknown {
  const state = new Recording();
  state.failsAt = 1 + (sample.text.length % 4);
  return recorded(parser, sample, { state, recover });
}

/** The writes are events too, so that a handler must not fire later than it did. */
function streamed(parser: Recorder, { text, start }: Sample, options: RecorderOptions): unknown {
  const state = new Recording();
  const outcome = outcomeOf(() => {
    const stream = parser.stream({ ...options, start, state });
    for (const piece of split(new TextEncoder().encode(text))) {
      state.events.push(`write ${piece.length} bytes`);
      stream.write(piece);
    }
    return stream.end();
  });
  return { events: state.events, ...outcome };
}

async function iterated(parser: Recorder, { text, start }: Sample): Promise<unknown> {
  const state = new Recording();
  const yielded: string[] = [];
  const outcome = await laterOutcomeOf(async () => {
    for await (const value of parser.iterate(split(text), { start, state })) yielded.push(value);
  });
  return { events: state.events, yielded, ...outcome };
}

function completions(parser: Recorder, { text, start }: Sample, lexer?: Setup["lexer"]): unknown {
  const cursors = [text.length >> 2, text.length >> 1, text.length];
  return cursors.map((cursor) => {
    const completion = parser.complete(text.slice(0, cursor), { start, lexer });
    // Named even if it is missing, so that gaining one is a difference.
    return { cursor, ...completion, partial: completion.partial };
  });
}

function usesOf(engine: Engine, setup: Setup): Use[] {
  const { terminals, rules, externals, patterns, lexer } = setup;
  const { runtime, tables } = engine;
  const full = createRecorder(engine, { terminals, rules, patterns: externals });
  const someRules = rules.filter((name) => !name.startsWith("_")).filter((_, at) => at % 2 === 0);
  const sparsePlan = { terminals, rules: someRules, patterns: externals, usesOptions: true };
  const sparse = createRecorder(engine, sparsePlan);
  const patterned = createRecorder(engine, { ...sparsePlan, patterns });
  const bare = runtime.createParser(tables);
  for (const [name, pattern] of Object.entries(externals)) bare.terminal(name, pattern);

  const uses: Use[] = [];
  const add = (kind: Kind, action: string, run: Use["run"]): void => {
    uses.push({ kind, action, run });
  };
  const recover = true;
  add("trees", "parseTree", ({ text, start }) =>
    runtime.parseTree(tables, text, { start, patterns: externals }),
  );
  add("trees", "parseTree with recovery and keepPass", ({ text, start }) =>
    runtime.parseTree(tables, text, { start, patterns: externals, recover, keepPass: true }),
  );
  add("errors", "parse with no handlers", ({ text, start }) =>
    bare.parse(text, { start, file: "input.txt" }),
  );
  add("errors", "parse within limits", (sample) =>
    recorded(sparse, sample, { recover, maxErrors: 2, maxDepth: 6 }),
  );
  add("errors", "fail in a handler", (sample) => failing(sparse, sample, false));
  add("errors", "fail in a handler, with recovery", (sample) => failing(sparse, sample, true));
  add("events", "parse", (sample) => recorded(full, sample));
  add("events", "parse with recovery", (sample) => recorded(sparse, sample, { recover }));
  add("trace", "parse with trace", (sample) => traced(sparse, sample));
  add("streams", "stream bytes", (sample) => streamed(sparse, sample, { recover }));
  add("streams", "iterate", (sample) => iterated(sparse, sample));
  add("completion", "complete", (sample) => completions(sparse, sample));
  add("patterns", "parse", (sample) => recorded(patterned, sample, { recover }));
  add("patterns", "stream bytes", (sample) => streamed(patterned, sample, { lookahead: 40 }));
  add("patterns", "complete", (sample) => completions(patterned, sample));
  if (!lexer) return uses;
  add("lexer", "parse", (sample) => recorded(sparse, sample, { lexer, recover }));
  add("lexer", "stream bytes", (sample) => streamed(sparse, sample, { lexer, lookahead: 40 }));
  add("lexer", "complete", (sample) => completions(sparse, sample, lexer));
  return uses;
}

/** The first use gets all samples of a large suite, and the others take turns. */
function shareOf(samples: readonly Sample[], useIndex: number): readonly Sample[] {
  if (useIndex === 0) return samples;
  const turns = Math.ceil(samples.length / MOST_SAMPLES_OF_A_USE);
  return samples.filter((_, index) => (index + useIndex) % turns === 0);
}

export async function compareParsing(
  grammar: Subject,
  products: Pair,
  comparison: Comparison,
  isThorough: boolean,
): Promise<void> {
  const { before, after } = products;
  const module = unlessRefused(() => before.builder.compileModule(grammar.files));
  if (!module) return;
  const original = await importTables(module.javascript, before);
  const stored = await importTables(module.javascript, after);
  const rebuilt = unlessRefused(() => after.builder.compile(grammar.files));
  const setup = setupFor(grammar, original, before);
  comparison.ask({ kind: "tables", action: "describeTables", grammar }, products, ({ builder }) =>
    builder.describeTables(builder.compile(grammar.files)),
  );
  comparison.ask({ kind: "modules", action: "describeTables", grammar }, products, ({ builder }) =>
    builder.describeTables(stored),
  );

  const expectedUses = usesOf({ runtime: before.runtime, tables: original }, setup);
  const compareUses = async (tables: Tables, only?: Kind): Promise<void> => {
    const usesStoredModule = tables === stored;
    let uses: Use[] = [];
    const registered = outcomeOf(() => {
      uses = usesOf({ runtime: after.runtime, tables }, setup);
    });
    comparison.compare(
      { kind: usesStoredModule ? "modules" : "events", action: "register handlers", grammar },
      { before: { returned: undefined, thrown: undefined }, after: registered },
    );
    for (const [index, { kind, action, run }] of uses.entries()) {
      if (only && kind !== only) continue;
      const question = usesStoredModule
        ? { kind: "modules" as const, action: `${kind}: ${action}`, usesStoredModule }
        : { kind, action };
      for (const sample of isThorough ? grammar.samples : shareOf(grammar.samples, index)) {
        const results = {
          before: await laterOutcomeOf(async () => expectedUses[index].run(sample)),
          after: await laterOutcomeOf(async () => run(sample)),
        };
        comparison.compare({ ...question, grammar, input: sample.text }, results);
      }
    }
  };
  if (rebuilt) await compareUses(rebuilt);
  // With equal tables, the other uses would only repeat what has just been compared.
  await compareUses(stored, isDeepStrictEqual(stored, rebuilt) ? "trees" : undefined);
}
