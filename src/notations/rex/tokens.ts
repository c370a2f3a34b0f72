/** Gives REx's two sections one set of names, with a terminal for each token. */
import {
  alt,
  EMPTY,
  flatten,
  notAhead,
  ref,
  references,
  transform,
  unary,
} from "../../grammar/expression.js";
import {
  claimName,
  END_OF_INPUT,
  type Expression,
  type Reference,
  type Rule,
} from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import type { Characters } from "./characters.js";
import { type Extent, extentsOf } from "./extents.js";
import { END, type Sections, type Written } from "./written.js";

export const EVERY_CHARACTER: Expression = { op: "range", text: "#x0-#x10FFFF" };

type Literal = Extract<Expression, { op: "literal" }>;

function baseOf(name: string): string {
  return name.split("^")[0];
}

function uncheckedLookahead({ name, at }: Rule): Problem {
  const remedies = [rewrite("Where it decides between alternatives, build with --resolve")];
  const cause = `Where the token ${name} matches no text, it is left out and its lookahead is not checked.`;
  return warning("unsupported", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

export class Tokens {
  readonly #sections: Sections;
  readonly #characters: Characters;
  readonly #literalContexts: Written["literalContexts"];
  readonly #syntaxNames: ReadonlySet<string>;
  readonly #lexical: ReadonlyMap<string, Rule>;
  readonly #extents: ReadonlyMap<string, Extent>;
  /** By lexical rule, the names under which syntax rules use it. */
  readonly #identities = new Map<string, Set<string>>();
  readonly #listedTexts: ReadonlySet<string>;
  /** The literals that need a terminal of their own, by text and context. */
  readonly #literals = new Map<string, Rule>();
  readonly #taken: Set<string>;
  /** The lexical rules that something other than a syntax rule has asked for. */
  readonly #parts = new Set<string>();

  constructor(sections: Sections, characters: Characters, { literalContexts }: Written) {
    const { syntax, lexical, lists } = sections;
    this.#sections = sections;
    this.#characters = characters;
    this.#literalContexts = literalContexts;
    this.#syntaxNames = new Set(syntax.map(({ name }) => name));
    this.#lexical = new Map(lexical.map((rule) => [rule.name, rule]));
    this.#extents = extentsOf(this.#lexical);
    const uses = syntax.flatMap(({ expression }) => references(expression)).map(({ name }) => name);
    this.#taken = new Set([...this.#syntaxNames, ...this.#lexical.keys(), ...uses]);
    for (const name of uses.filter((use) => this.#isToken(use))) {
      const known = this.#identities.get(baseOf(name)) ?? new Set();
      this.#identities.set(baseOf(name), known.add(name));
    }
    const listed = lists.flatMap(({ head, tokens }) => [head, ...tokens]);
    this.#listedTexts = new Set(listed.flatMap((item) => (item.op === "literal" ? item.text : [])));
  }

  inSyntax(expression: Expression): Expression {
    const optional = new Map<Expression, Expression>();
    return transform(expression, (part) => {
      if (part.op === "opt" || part.op === "star" || part.op === "plus") {
        // A turn must take something, so the loop itself stands for a token that is empty.
        const choices = flatten("alt", part.items[0]);
        if (!choices.some((choice) => optional.has(choice))) return part;
        const item = alt(choices.map((choice) => optional.get(choice) ?? choice));
        return { ...unary(part.op === "opt" ? "opt" : "star", item), at: part.at };
      }
      if (part.op !== "ref" || !this.#isToken(part.name)) return this.#leafInSyntax(part);
      const { takesText, canBeEmpty, canBeEnd } = this.#extentOf(part.name);
      if (!takesText || !canBeEnd) return part;
      if (!canBeEmpty)
        return { ...alt([part, { ...ref(END_OF_INPUT), at: part.at }]), at: part.at };
      const option = { ...unary("opt", part), at: part.at };
      optional.set(option, part);
      return option;
    });
  }

  inToken(expression: Expression): Expression {
    return transform(this.#characters.inToken(expression), (part) => {
      if (part.op !== "ref") return part;
      return part.name === END ? { ...notAhead(EVERY_CHARACTER), at: part.at } : this.asPart(part);
    });
  }

  /** The reference to all that a lexical rule matches. */
  asPart(use: Reference): Reference {
    const base = baseOf(use.name);
    if (!this.#lexical.has(base)) return use;
    this.#parts.add(base);
    return { ...use, name: this.#definitionName(base) };
  }

  /** The terminal that an item of a list stands for. Nothing for a token that never has any text. */
  inList(item: Expression): Expression[] {
    if (item.op !== "ref" || !this.#lexical.has(baseOf(item.name)))
      return [this.#leafInSyntax(item)];
    if (!this.#identities.get(baseOf(item.name))?.has(item.name)) return [this.#unusedToken(item)];
    return this.#extentOf(item.name).takesText ? [item] : [];
  }

  /** The rules of the lexical section. Ask last, as other lowering tells which are needed. */
  rules(problems: Problem[]): Rule[] {
    const lowered = this.#sections.lexical.map((rule) => ({
      ...rule,
      expression: this.inToken(rule.expression),
    }));
    const defined = lowered.flatMap((rule) => {
      if (!this.#isHollow(rule.name)) return this.#withAliases(rule);
      const { canBeEmpty, looksAhead } = this.#extentOf(rule.name);
      if (canBeEmpty && looksAhead) problems.push(uncheckedLookahead(rule));
      const whole = { ...rule, name: this.#definitionName(rule.name) };
      return [...this.#solidTokens(rule), ...(this.#parts.has(rule.name) ? [whole] : [])];
    });
    // Literals go first, as they do in a tie.
    return [...this.#literals.values(), ...defined];
  }

  /** Under a name that no syntax rule uses, it gets a terminal that the analysis finds idle. */
  #unusedToken(item: Reference): Reference {
    const base = baseOf(item.name);
    if (!this.#identities.has(base) || this.#syntaxNames.has(item.name)) return this.asPart(item);
    this.#identities.get(base)?.add(item.name);
    return item;
  }

  #isToken(name: string): boolean {
    return !this.#syntaxNames.has(name) && this.#lexical.has(baseOf(name));
  }

  #extentOf(name: string): Extent {
    return this.#extents.get(baseOf(name)) as Extent;
  }

  /** Whether it is used as a token, and can match without taking text. */
  #isHollow(base: string): boolean {
    return this.#identities.has(base) && this.#extentOf(base).canBeEnd;
  }

  #definitionName(base: string): string {
    if (this.#isHollow(base)) return `${base}^^whole`;
    if (!this.#syntaxNames.has(base)) return base;
    const [first = `${base}^Token`] = this.#identities.get(base) ?? [];
    return first;
  }

  #withAliases(rule: Rule): Rule[] {
    const name = this.#definitionName(rule.name);
    const expression = { ...ref(name), at: rule.at };
    const aliases = [...(this.#identities.get(rule.name) ?? [])]
      .filter((alias) => alias !== name)
      .map((alias) => ({ ...rule, name: alias, expression }));
    return [{ ...rule, name }, ...aliases];
  }

  /** The tokens without their empty match, for which `inSyntax` makes up. */
  #solidTokens(rule: Rule): Rule[] {
    const { takesText, canBeEmpty } = this.#extentOf(rule.name);
    const { at } = rule.expression;
    const solid: Expression = { op: "diff", items: [rule.expression, EMPTY], at };
    const nothing = canBeEmpty ? EMPTY : { ...ref(END_OF_INPUT), at };
    return [...(this.#identities.get(rule.name) ?? [])].map((name) =>
      takesText
        ? { ...rule, name, expression: solid }
        : { ...rule, name, kind: "rule", expression: nothing },
    );
  }

  #leafInSyntax(part: Expression): Expression {
    if (part.op === "ref" && part.name === END) return { ...part, name: END_OF_INPUT };
    const lowered = this.#characters.inSyntax(part);
    if (part.op !== "literal") return lowered;
    // A context changes nothing, unless a list tells the uses of the literal apart.
    const isListed = this.#listedTexts.has(part.text);
    const context = isListed ? this.#contextOf(part) : undefined;
    const staysLiteral = lowered.op === "istr" || !this.#characters.hasEquals(part.text);
    return staysLiteral && !context ? lowered : this.#terminalFor(part, context ?? "Literal");
  }

  #contextOf({ at }: Literal): string | undefined {
    if (!at) return undefined;
    // The place of a literal in brackets begins at the first of those.
    const quote = at.source.text.slice(at.start, at.end).search(/['"]/);
    return this.#literalContexts.get(at.start + quote);
  }

  #terminalFor(literal: Literal, context: string): Reference {
    const { text, at } = literal;
    const key = `${context} ${text}`;
    const rule: Rule = this.#literals.get(key) ?? {
      kind: "terminal",
      name: claimName(context, this.#taken),
      expression: this.#characters.inToken(literal),
      at,
    };
    this.#literals.set(key, rule);
    return { ...ref(rule.name), at };
  }
}
