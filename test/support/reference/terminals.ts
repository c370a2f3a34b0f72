/** Which tokens a grammar has, what they are called, and what each matches. */
import {
  alt,
  definitionOf,
  ignoresCase,
  literal,
  type Model,
  type Part,
  partsOf,
  ref,
} from "../grammars/model.js";
import { printPart } from "../grammars/print.js";
import { endsOf, samplesOf } from "./characters.js";

export interface Terminal {
  name: string;
  /** In the order in which they win a tie. */
  kind: "literal" | "caseless" | "external" | "defined";
  /** Only a literal with loose spaces has more than one. */
  words: Part[];
}

const KINDS = ["literal", "caseless", "external", "defined"];

/** The text of a literal, or of a hex character that is named as one. */
function literalText(part: Part): string | undefined {
  if (part.op === "literal") return part.text;
  return part.op === "hex" && /^[!-~]$/.test(part.character) ? part.character : undefined;
}

/** The parts of an ordinary rule that are tokens or names. */
function leavesOf(part: Part): Part[] {
  if ("item" in part) return leavesOf(part.item);
  return "items" in part ? part.items.flatMap(leavesOf) : [part];
}

/** The same in the order in which they win ties: a part's own leaves, then those of its groups. */
function leavesByDepth(part: Part): Part[] {
  const isGroup = (inner: Part): boolean => "item" in inner || "items" in inner;
  const bare = (inner: Part): Part => {
    if (inner.op === "label") return bare(inner.item);
    return "items" in inner && inner.items.length === 1 ? bare(inner.items[0]) : inner;
  };
  const whole = bare(part);
  if ("item" in whole) return leavesByDepth(whole.item);
  if (!("items" in whole)) return [whole];
  const items = whole.items.map(bare);
  return [
    ...items.filter((item) => !isGroup(item)),
    ...items.filter(isGroup).flatMap(leavesByDepth),
  ];
}

export class Terminals {
  /** Those that the start rules reach, and those of `@pass`. The first of a tie wins. */
  readonly competing: Terminal[];
  readonly pass: Terminal[];
  readonly #model: Model;
  readonly #byName = new Map<string, Terminal>();
  readonly #exactTexts: Set<string | undefined>;

  constructor(model: Model) {
    this.#model = model;
    const reached = new Set(model.start);
    const used: Part[] = model.start.map(ref);
    for (const name of reached) {
      const { isTerminal, body } = definitionOf(model, name);
      const leaves = isTerminal ? [] : leavesOf(body);
      for (const leaf of leaves) if (leaf.op === "ref") reached.add(leaf.name);
      used.push(...leaves);
    }
    const exact = used.filter((part) => !ignoresCase(model, part));
    this.#exactTexts = new Set(exact.map(literalText));

    const unnamed = model.pass.filter(({ op }) => op !== "ref");
    this.pass = model.pass.flatMap((part) => (part.op === "ref" && this.of(part)) || []);
    if (unnamed.length)
      this.pass.push({ name: "_pass", kind: "defined", words: [alt(...unnamed)] });

    const wanted = new Set([...used.map((part) => this.of(part)), ...this.pass]);
    const written = model.rules.flatMap(({ name, isTerminal, body }) => {
      if (isTerminal) return [ref(name)];
      return reached.has(name) ? leavesByDepth(body).filter(({ op }) => op !== "ref") : [];
    });
    const defined = [...model.externals.map(({ name }) => ref(name)), ...written];
    this.competing = [...new Set([...defined.flatMap((part) => this.of(part) ?? []), ...this.pass])]
      .filter((terminal) => wanted.has(terminal))
      .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  }

  /** The terminal that a leaf of an ordinary rule stands for, unless it names an ordinary rule. */
  of(part: Part): Terminal | undefined {
    const terminal = this.#describe(part);
    if (!terminal) return undefined;
    if (!this.#byName.has(terminal.name)) this.#byName.set(terminal.name, terminal);
    return this.#byName.get(terminal.name);
  }

  /** The offsets where a match of `terminal` from `start` can end. */
  endsOf({ words: [first, ...others] }: Terminal, text: string, start: number): number[] {
    const model = this.#model;
    let ends = endsOf(model, first, text, start);
    for (const word of others) {
      const starts = ends.flatMap((end) => this.#gapEnds(text, end));
      ends = starts.flatMap((from) => endsOf(model, word, text, from));
    }
    return ends;
  }

  /** Whether it matches any text. Where it subtracts or has gaps, a search for one decides. */
  isProductive(terminal: Terminal): boolean {
    const model = this.#model;
    const { words } = terminal;
    if (words.length === 1) {
      const maySubtract = partsOf(words[0]).some(({ op }) => op === "diff" || op === "ref");
      return !maySubtract || samplesOf(model, words[0]).length > 0;
    }
    return samplesOf(model, alt(...model.pass)).some((gap) => {
      const text = words.map((word) => samplesOf(model, word).at(-1)).join(gap);
      return this.endsOf(terminal, text, 0).includes(text.length);
    });
  }

  /** A loose space is one or more `@pass` matches, each as long as it can be. */
  #gapEnds(text: string, start: number): number[] {
    const end = Math.max(...endsOf(this.#model, alt(...this.#model.pass), text, start));
    return end > start ? [end, ...this.#gapEnds(text, end)] : [];
  }

  #describe(part: Part): Terminal | undefined {
    const model = this.#model;
    if (part.op === "ref") {
      const { name, isTerminal, body } = definitionOf(model, part.name);
      const isExternal = model.externals.some((external) => external.name === name);
      return isTerminal
        ? { name, kind: isExternal ? "external" : "defined", words: [body] }
        : undefined;
    }
    const text = literalText(part);
    if (text === undefined) return { name: printPart(part), kind: "defined", words: [part] };
    const isCaseless = ignoresCase(model, part) && text.toLowerCase() !== text.toUpperCase();
    const spell = (word: string): Part => literal(word, isCaseless ? "insensitive" : "single");
    const words = model.hasLooseSpaces ? text.split(" ") : [text];
    return {
      name: `${isCaseless && this.#exactTexts.has(text) ? "%i" : ""}'${text}'`,
      kind: isCaseless ? "caseless" : "literal",
      words: words.map(spell),
    };
  }
}
