import type { Analysis } from "../analysis/analyse.js";
import { refuseErrors } from "../diagnostics/diagnostic.js";
import { buildTables } from "../emit/tables.js";
import { error, type Problem } from "../grammar/problem.js";
import type { ReadOptions } from "../notations/load.js";
import { ParseError } from "../runtime/errors/parse-error.js";
import type { Tables } from "../runtime/format.js";
import { createParser } from "../runtime/handlers/parser.js";
import { decodeTables } from "../runtime/parse/machine.js";
import {
  type Choice,
  Deriver,
  LONGEST_SENTENCE,
  Speller,
  seededRandom,
} from "../sentences/sentences.js";
import { analyseOrRefuse, type GrammarInput } from "./compile.js";

/** Tokens can run together, and `@greedy` can rule a derivation out, so each gets several tries. */
const TRIES = 60;
const TOKEN_DETOUR = 6;

export interface GenerateOptions extends ReadOptions {
  /** By default as many as it takes to cover each alternative, and at least 10. */
  readonly count?: number;
  readonly seed?: number;
  /** Most tokens in a sentence, unless an alternative cannot be reached with so few. Default: 40. */
  readonly maxTokens?: number;
  /** Puts no line break between tokens, even if an alternative then stays uncovered. */
  readonly oneLine?: boolean;
  /** Texts for each `@external` terminal. */
  readonly samples?: Readonly<Record<string, readonly string[]>>;
}

export interface Generated {
  /** Sentences of the first start rule. Each has been parsed. */
  sentences: string[];
  /** The rules with an alternative that no sentence uses. */
  uncovered: string[];
}

/** Gives the terminals that a text is parsed as, or nothing if it is rejected. */
function tokeniser(
  tables: Tables,
  samples: Map<number, readonly string[]>,
): (text: string) => string[] | undefined {
  const parser = createParser<Tables, object, string[]>(tables);
  const literally = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
  tables.TERMINALS.forEach((name, terminal) => {
    const texts = [...(samples.get(terminal) ?? [])].sort((a, b) => b.length - a.length);
    if (texts.length) parser.terminal(name, new RegExp(texts.map(literally).join("|")));
    if (terminal > 0 && terminal < tables.SCANNER.passOnly) {
      parser.terminal(name, (_rule, token, _input, { state }) => state.push(token.type));
    }
  });
  return (text) => {
    const state: string[] = [];
    try {
      parser.parse(text, { state });
      return state;
    } catch (thrown) {
      if (thrown instanceof ParseError) return undefined;
      throw thrown;
    }
  };
}

function sampleTexts(
  { numbered }: Analysis,
  tables: Tables,
  { samples = {} }: GenerateOptions,
): Map<number, readonly string[]> {
  const texts = new Map<number, readonly string[]>();
  const problems: Problem[] = [];
  for (const terminal of tables.SCANNER.externals) {
    const { name, rule, at } = numbered.terminals[terminal];
    if (Object.hasOwn(samples, name) && samples[name].length) texts.set(terminal, samples[name]);
    else
      problems.push(
        error(
          "unsupported",
          { rule, at },
          `${name} is external, so its text is not known.`,
          "Define it in a later file, or give samples.",
        ),
      );
  }
  refuseErrors(problems);
  return texts;
}

/** Seeded random sentences that together use each alternative. Throws `GrammarError`. */
export function generate(input: GrammarInput, options: GenerateOptions = {}): Generated {
  const { count, seed = 1, maxTokens = 40 } = options;
  const [analysis] = analyseOrRefuse(input, options);
  const { nameOf, start, pass, productionOf } = analysis.numbered;
  const tables = buildTables(analysis);
  const samples = sampleTexts(analysis, tables, options);
  const random = seededRandom(seed);
  const deriver = new Deriver(analysis, random);
  const speller = new Speller(analysis.dfa, random);
  const tokenise = tokeniser(tables, samples);
  const refuse = (cause: string): unknown => {
    const { name: rule, at } =
      productionOf(start[0])?.owner ?? analysis.numbered.terminals[start[0]];
    return refuseErrors([error("limit", { rule, at }, cause)]);
  };
  if (deriver.shortest.length[start[0]] > LONGEST_SENTENCE)
    refuse(`The shortest sentence has more than ${LONGEST_SENTENCE} tokens.`);

  const { automaton } = decodeTables(tables);
  const isSkipped = (text: string): boolean => {
    const row = automaton.follow(automaton.start, text);
    return row > 0 && automaton.accepted(row).some((terminal) => pass.includes(terminal));
  };
  const separator =
    [" ", "\n", "\t"].find(isSkipped) ??
    pass.flatMap((terminal) => samples.get(terminal) ?? [])[0] ??
    "";
  // Where spaced tokens read as one, as `( )` does in SPARQL, a comment can part them.
  const otherSeparator = (): string => {
    const defined = pass.filter((terminal) => !samples.has(terminal));
    if (!defined.length || random(2)) return separator;
    const lineEnd = !options.oneLine && isSkipped("\n") ? "\n" : "";
    return separator + speller.spell(defined[random(defined.length)], TOKEN_DETOUR) + lineEnd;
  };
  const spell = (terminal: number): string => {
    const texts = samples.get(terminal);
    if (texts) return texts[random(texts.length)];
    const { kind, expression } = analysis.numbered.terminals[terminal];
    if (kind === "literal" && expression && "text" in expression) return expression.text;
    return speller.spell(terminal, terminal === start[0] ? maxTokens : TOKEN_DETOUR);
  };

  const attempt = (target: Choice | undefined): string | undefined => {
    for (let tries = 0; tries < TRIES; tries++) {
      // Shorter sentences have fewer places to go wrong.
      const derivation = deriver.derive(maxTokens >> (tries / 10), target);
      if (!derivation) break;
      const { terminals, used } = derivation;
      const text = terminals.map(spell).join(tries < TRIES / 3 ? separator : otherSeparator());
      const types = tokenise(text);
      if (!types || (text && `${types}` !== `${terminals.map(nameOf)}`)) continue;
      for (const choice of used) deriver.uncovered.delete(choice);
      return text;
    }
    return undefined;
  };

  const sentences: string[] = [];
  const targets = deriver.uncovered.values();
  for (let failures = 0; sentences.length < (count ?? Infinity); ) {
    const target: Choice | undefined = targets.next().value;
    if (!target && sentences.length >= (count ?? 10)) break;
    const text = attempt(target);
    if (text !== undefined) sentences.push(text);
    failures = text === undefined && !target ? failures + 1 : 0;
    if (failures > TRIES)
      refuse("No generated sentence parses: its tokens run together, or @greedy rules it out.");
  }
  return {
    sentences,
    uncovered: [...new Set([...deriver.uncovered].map(({ production }) => production.owner.name))],
  };
}
