import { definitionOf, ignoresCase, type Model, type Part, partsOf, ref } from "./model.js";
import { Random } from "./random.js";

/** What a negated class, or damage, can add to a grammar's own characters. */
const STRANGERS = ["?", "A", "😀"];
/** After so many steps a derivation takes the fewest turns; after ten times as many it is cut off. */
const STEPS = 30;
/** Of a wider range, only the first characters are used. */
const MOST_MEMBERS = 8;

function membersOf(range: string): string[] {
  const codes = [...range].map((character) => character.codePointAt(0) ?? 0);
  const count = Math.min(codes[codes.length - 1] - codes[0] + 1, MOST_MEMBERS);
  return Array.from({ length: count }, (_, index) => String.fromCodePoint(codes[0] + index));
}

/** The characters that the grammar mentions. */
export function alphabetOf(model: Model): string[] {
  const bodies = [...model.rules, ...model.externals].map(({ body }) => body);
  const characters = [...bodies, ...model.pass].flatMap(partsOf).flatMap((part) => {
    if (part.op === "literal") return [...part.text];
    if (part.op === "hex") return [part.character];
    return part.op === "class" ? part.ranges.flatMap(membersOf) : [];
  });
  return [...new Set(characters)];
}

/** Derives texts. One may still be rejected: tokens run together, and differences are ignored. */
class Deriver {
  readonly #model: Model;
  readonly #random: Random;
  readonly #mostSteps: number;
  #steps = 0;

  constructor(model: Model, random: Random, mostSteps = STEPS) {
    this.#mostSteps = mostSteps;
    this.#model = model;
    this.#random = random;
  }

  sentence(start: string): string {
    this.#steps = 0;
    return this.#derive(ref(start), false);
  }

  #skipped(): string {
    const { pass } = this.#model;
    return pass.length ? this.#derive(this.#random.pick(pass), true) : "";
  }

  #token(part: Part): string {
    let text = this.#derive(part, true);
    if (ignoresCase(this.#model, part)) text = this.#anyCase(text);
    if (part.op === "literal" && this.#model.hasLooseSpaces) {
      const gap = (): string => this.#skipped() + (this.#random.oneIn(2) ? this.#skipped() : "");
      text = text.replaceAll(" ", gap);
    }
    return this.#random.oneIn(3) ? text : text + this.#skipped();
  }

  #anyCase(text: string): string {
    return text.replace(/./g, (letter) => (this.#random.oneIn(2) ? letter.toUpperCase() : letter));
  }

  #derive(part: Part, isInToken: boolean): string {
    const random = this.#random;
    const inner = (item: Part): string => this.#derive(item, isInToken);
    if (this.#steps++ > this.#mostSteps * 10) return "";
    switch (part.op) {
      case "seq":
        return part.items.map(inner).join("");
      case "alt":
        return inner(random.pick(part.items));
      case "label":
      case "named":
        return inner(part.item);
      case "repeat": {
        const extra = this.#steps > this.#mostSteps ? 0 : random.below(3);
        const length = Math.min(part.max, part.min + extra);
        return Array.from({ length }, () => inner(part.item)).join("");
      }
      case "ref": {
        const { isTerminal, body } = definitionOf(this.#model, part.name);
        return isTerminal && !isInToken ? this.#token(part) : inner(body);
      }
    }
    if (!isInToken) return this.#token(part);
    switch (part.op) {
      case "literal":
        return part.quoting === "insensitive" ? this.#anyCase(part.text) : part.text;
      case "hex":
        return part.character;
      case "class":
        return random.pick(part.isNegated ? STRANGERS : part.ranges.flatMap(membersOf));
      case "diff":
        return inner(part.kept);
    }
  }
}

export function damaged(random: Random, text: string, alphabet: string[]): string {
  const characters = [...text];
  const at = random.below(characters.length + 1);
  const stranger = random.pick(alphabet);
  const edits = [
    () => characters.splice(at, 1),
    () => characters.splice(at),
    () => characters.splice(at, 0, stranger),
    () => characters.splice(at, 1, stranger),
    () => characters.splice(at, 1, characters[at]?.toUpperCase() ?? stranger),
    () => characters.splice(at, 0, ...characters.slice(at, at + 2)),
  ];
  random.pick(edits)();
  return characters.join("");
}

/**
 * `count` texts, which may repeat. Half are derived from a start rule, a quarter are derived and
 * then damaged, and a quarter are short strings over the grammar's alphabet.
 */
export function inputsFor({ model }: { model: Model }, seed: number, count: number): string[] {
  const random = new Random(seed);
  const deriver = new Deriver(model, random);
  const alphabet = [...alphabetOf(model), random.pick(STRANGERS)];
  const sentence = (): string => {
    const text = deriver.sentence(random.oneIn(2) ? model.start[0] : random.pick(model.start));
    return [...text].slice(0, 40).join("");
  };
  const kinds = [
    sentence,
    () => damaged(random, sentence(), alphabet),
    sentence,
    () => Array.from({ length: random.below(5) }, () => random.pick(alphabet)).join(""),
  ];
  return Array.from({ length: count }, (_, index) => kinds[index % kinds.length]());
}

/** The longest of many derived texts of up to `longest` characters, and that text damaged. */
export function longInputsFor(
  { model }: { model: Model },
  seed: number,
  longest: number,
): string[] {
  const random = new Random(seed);
  const deriver = new Deriver(model, random, 2 * longest);
  const [text = ""] = Array.from({ length: 20 }, () => deriver.sentence(model.start[0]))
    .filter(({ length }) => length <= longest)
    .sort((a, b) => b.length - a.length);
  return [text, damaged(random, text, [...alphabetOf(model), ...STRANGERS])];
}
