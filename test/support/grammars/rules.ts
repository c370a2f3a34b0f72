import type { Feature } from "./features.js";
import {
  alt,
  hasCounts,
  namesIn,
  opt,
  type Part,
  plus,
  type Rule,
  ref,
  seq,
  star,
} from "./model.js";
import type { Random } from "./random.js";
import { counted, regularExpression } from "./terminals.js";

const LABELS = ["x", "y", "z"];

/** Draws the ordinary rules of one grammar. */
export class RuleMaker {
  readonly greedy: string[] = [];
  readonly left: string[] = [];
  readonly #names: string[];
  readonly #tokens: Part[];
  #tokensDrawn = 0;

  readonly #random: Random;
  readonly #on: ReadonlySet<Feature>;

  constructor(random: Random, on: ReadonlySet<Feature>, tokens: Part[]) {
    this.#random = random;
    this.#on = on;
    this.#tokens = random.shuffled(tokens);
    const names = on.has("rules") ? ["s", "T", "u"] : ["s", "t", "u"];
    const needsTwo = on.has("rules") || on.has("severalStarts");
    this.#names = names.slice(0, Math.max(needsTwo ? 2 : 1, 1 + random.below(3)));
  }

  rules(isTidy: boolean): Rule[] {
    const random = this.#random;
    const greedy = this.#on.has("greedy") ? random.pick(this.#names) : undefined;
    const left = this.#on.has("left") ? random.pick(this.#names) : undefined;
    return this.#names.map((name, index) => {
      let body = isTidy ? this.#tidyBody(index) : this.#wildBody(index);
      if (name === greedy) body = this.#makeGreedy(name, body, isTidy);
      if (this.#on.has("leftRecursion") && name !== left) body = this.#makeLeftRecursive(body);
      // At the top of a rule, any of these would make it a terminal.
      if (["class", "hex", "diff"].includes(body.op)) body = seq(body, this.#nextToken());
      // Only W3C EBNF has labels, and it has no counts.
      if (this.#on.has("labels") && !hasCounts(body)) body = this.#labelled(body);
      if (name === left) body = this.#makeLeft(name, body);
      return { name, isTerminal: false, body };
    });
  }

  /** Tokens come in turn, so that neighbours and rival branches differ. */
  #nextToken(): Part {
    return this.#tokens[this.#tokensDrawn++ % this.#tokens.length];
  }

  #wildBody(index: number): Part {
    const callable = this.#on.has("recursion")
      ? [...this.#names, ...this.#names.slice(1)]
      : this.#names.slice(index + 1);
    const tokens = Array.from({ length: 8 }, () => this.#nextToken());
    const atoms = [...tokens, ...callable.map(ref)];
    if (this.#on.has("emptyParts")) atoms.push(seq());
    // A difference may not reach recursion, so ordinary rules have one only as a token.
    const on = new Set([...this.#on].filter((feature) => feature !== "differences"));
    return regularExpression(this.#random, atoms, 2 + this.#random.below(2), on);
  }

  #tidyBody(index: number): Part {
    const body = this.#tidy(index, 2);
    const next = this.#names[index + 1];
    if (!next) return body;
    const call = this.#random.oneIn(2) ? ref(next) : seq(this.#nextToken(), ref(next));
    return this.#random.pick([seq(body, call), seq(call, body), alt(call, body)]);
  }

  #tidy(index: number, depth: number): Part {
    const random = this.#random;
    if (depth === 0) return this.#nextToken();
    const inner = (): Part => this.#tidy(index, depth - 1);
    const led = (): Part => (random.oneIn(2) ? this.#nextToken() : seq(this.#nextToken(), inner()));
    // Only a part that can be avoided recurs, so that every rule can end.
    const avoidable = (): Part => {
      if (!this.#on.has("recursion") || random.oneIn(2)) return led();
      const call = [this.#nextToken(), ref(random.pick(this.#names.slice(0, index + 1)))];
      return random.oneIn(3) ? seq(...call) : seq(...call, this.#nextToken());
    };
    const forms = [
      () => seq(inner(), inner()),
      () => seq(inner(), this.#nextToken(), inner()),
      () => alt(led(), avoidable()),
      () => alt(avoidable(), led(), inner()),
      () => opt(avoidable()),
      () => star(avoidable()),
      () => plus(led()),
    ];
    if (this.#on.has("emptyParts")) forms.push(() => alt(led(), seq()));
    if (this.#on.has("counts") && random.oneIn(3)) return counted(random, led());
    return random.pick(forms)();
  }

  #makeGreedy(name: string, body: Part, isTidy: boolean): Part {
    this.greedy.push(name);
    if (!isTidy) return body;
    const [shared, other] = [this.#nextToken(), this.#nextToken()];
    const forms = [
      seq(body, opt(seq(shared, other)), opt(shared)),
      seq(star(shared), opt(seq(shared, other)), body),
    ];
    if (this.#on.has("recursion")) {
      forms.push(alt(seq(other, ref(name), opt(seq(shared, ref(name)))), body));
    }
    return this.#random.pick(forms);
  }

  /** Adds an alternative that begins with some rule: directly, or behind an option. */
  #makeLeftRecursive(body: Part): Part {
    const random = this.#random;
    const call = (): Part => ref(random.pick(this.#names));
    const token = (): Part => random.pick(this.#tokens);
    const recursive = random.pick([
      seq(call(), token()),
      seq(call(), token(), call()),
      seq(opt(token()), call(), token()),
      seq(call(), call()),
    ]);
    return alt(...random.shuffled([recursive, body, token()]));
  }

  #makeLeft(name: string, body: Part): Part {
    this.left.push(name);
    // The manual says what `@left` does only where the name begins a whole alternative.
    const base = namesIn(body).includes(name) ? seq(this.#nextToken(), body) : body;
    if (this.#on.has("leftOperands")) {
      if (!this.greedy.includes(name)) this.greedy.push(name);
      return alt(seq(ref(name), this.#nextToken(), ref(name)), base);
    }
    const turn = (): Part => {
      const tail = Array.from({ length: 1 + this.#random.below(2) }, () => this.#nextToken());
      return seq(ref(name), ...tail);
    };
    return this.#random.oneIn(2) ? alt(turn(), base) : alt(turn(), base, turn());
  }

  /** Labels some parts inside this one. No label holds another. */
  #labelled(part: Part): Part {
    const maybe = (item: Part): Part =>
      this.#random.oneIn(2)
        ? { op: "label", label: this.#random.pick(LABELS), item }
        : this.#labelled(item);
    if (part.op === "seq") return seq(...part.items.map(maybe));
    if (part.op === "alt") return alt(...part.items.map(maybe));
    return part.op === "repeat" ? { ...part, item: maybe(part.item) } : part;
  }
}
