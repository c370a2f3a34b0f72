/** The grammars and inputs on which a release and today's code are compared. */
import { readdirSync, readFileSync } from "node:fs";
import { inputsFor, randomGrammar } from "../../test/support/grammars/index.js";
import { Random } from "../../test/support/grammars/random.js";
import { RELEASES, type Release } from "../releases.js";
import type { SharedData } from "../shared-data.js";
import type { Correction, GrammarFile } from "./comparison.js";
import { unlessRefused } from "./outcome.js";
import type { Product } from "./product.js";

const SENTENCES = 12;
const INPUTS_OF_A_SEED = 10;

export interface Sample {
  readonly text: string;
  readonly start?: string;
}

export interface Subject {
  readonly name: string;
  readonly files: readonly GrammarFile[];
  readonly samples: readonly Sample[];
  /** Patterns for the `@external` terminals. */
  readonly externals?: Readonly<Record<string, RegExp>>;
}

/** The text with a few characters dropped, doubled or put in. */
function damaged(text: string, seed: number): string {
  const random = new Random(seed);
  const from = random.below(text.length + 1);
  const to = from + 1 + random.below(4);
  const part = text.slice(from, to);
  const replacements = ["", `${part} ${part}`, `\u0001${part}`, `)\n${part}`];
  return text.slice(0, from) + random.pick(replacements) + text.slice(to);
}

/** The samples are sentences that the release generates, each also damaged. */
function withSentences(files: GrammarFile[], release: Product): Subject {
  const generated = unlessRefused(() => release.builder.generate(files, { count: SENTENCES }));
  const sentences = generated?.sentences ?? [];
  const texts = ["", ...sentences, ...sentences.map(damaged)];
  const name = files.map((file) => file.name).join(" ");
  return { name, files, samples: texts.map((text) => ({ text })) };
}

function ownGrammar(name: string): GrammarFile {
  return { name: `grammars/${name}`, text: readFileSync(`grammars/${name}`, "utf8") };
}

/** Those of grammars/ that the release can read; a later one may use what it did not have. */
export function ownSubjects(release: Product): Subject[] {
  return readdirSync("grammars")
    .map(ownGrammar)
    .filter((file) => unlessRefused(() => release.builder.readGrammar(file)))
    .map((file) => withSentences([file], release));
}

export function sharedSubjects(data: SharedData, release: Product): Subject[] {
  const alone = data.grammarPaths().filter((path) => !path.includes(".extra."));
  return [
    ...alone.map((path) => withSentences([data.grammar(path)], release)),
    { name: "the JSON suite", files: [ownGrammar("json.ebnf")], samples: data.suite("json") },
    { name: "the Turtle suite", files: data.official("turtle"), samples: data.suite("turtle") },
    { name: "the SPARQL suite", files: data.official("sparql"), samples: data.suite("sparql") },
  ];
}

/** Random grammars that use only what the release had. */
export function seededSubjects(release: Release, count: number): Subject[] {
  const upToRelease = RELEASES.slice(0, RELEASES.indexOf(release) + 1);
  const only = upToRelease.flatMap(({ addedFeatures }) => addedFeatures);
  return Array.from({ length: count }, (_, seed) => {
    const grammar = randomGrammar(seed, { only });
    const { files, externals, model } = grammar;
    const samples = inputsFor(grammar, seed, INPUTS_OF_A_SEED).map((text, index) => ({
      text,
      start: model.start[index % model.start.length],
    }));
    return { name: `seed ${seed}`, files, samples, externals };
  });
}

export function exampleSubjects(corrections: readonly Correction[]): Subject[] {
  return corrections
    .flatMap(({ example }) => example ?? [])
    .map(({ grammar, inputs = [] }) => ({
      name: "a correction's example",
      files: [{ name: "example", text: grammar }],
      samples: inputs.map((text) => ({ text })),
    }));
}
