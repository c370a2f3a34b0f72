/**
 * Seeded tables of operators. Each operation is drawn with its level, and only then written down in
 * one of the ways that a grammar can say so. The reference thus need not work out any level.
 */
import {
  alt,
  anyOf,
  type Level,
  label,
  literal,
  type Model,
  named,
  opt,
  type Part,
  type Rule,
  ref,
  seq,
  star,
} from "./model.js";
import { type GrammarFile, printModel } from "./print.js";
import { Random } from "./random.js";
import { randomCollapse } from "./shapes.js";

export const EXPRESSION = "e";

export type Fixity = "infix" | "prefix" | "postfix";

export interface Operation {
  fixity: Fixity;
  level: number;
  name?: string;
  /** All but the operands at its ends. */
  middle: Part;
  /** The one token that it takes of each operator rule that it calls. */
  through: Record<string, Part>;
}

export interface OperatorTable {
  seed: number;
  files: GrammarFile[];
  model: Model;
  /** The alternatives with no operand at either end. */
  closed: Part;
  operations: Operation[];
  /** The labels of the operands, if they have any. */
  operandLabels?: { left: string; right: string };
  externals: Record<string, RegExp>;
  features: string[];
}

export interface TableOptions {
  /** `elsewhere` has a conflict around the expressions, and `all` has some among the operators. */
  resolve?: "elsewhere" | "all";
  isOverCharacters?: boolean;
}

/** Each is one character, so that no two run together. */
const SIGNS = [
  ..."+-*/^%&|~!?$@ABCDEFGHIJKLMOPQRSTUVWXYZdefghijklmnopqrstuvwxyzαβγδεζηθικλμνξπρστυφχψω",
];
const INNER = ref(EXPRESSION);

/** What an operation has around its operator. */
interface Form {
  feature: string;
  fixity: Fixity;
  /** Whether its level can only be its name's. */
  needsName?: boolean;
  /** `closer` stands beside the right operand, and so is listed on the same level. */
  parts(operator: Part, closer: () => Part, inner: Part): Part[];
}

const FORMS: Form[] = [
  { feature: "infix", fixity: "infix", parts: (operator) => [operator] },
  { feature: "prefix", fixity: "prefix", parts: (operator) => [operator] },
  { feature: "postfix", fixity: "postfix", parts: (operator) => [operator] },
];

const RARE_FORMS: Form[] = [
  { feature: "ternary", fixity: "infix", parts: (op, closer, inner) => [op, inner, closer()] },
  { feature: "twoWords", fixity: "infix", parts: (op, closer) => [op, closer()] },
  { feature: "option", fixity: "infix", parts: (op) => [op, opt(label("flag", literal("_")))] },
  { feature: "cast", fixity: "prefix", parts: (op) => [literal("{"), ref("ID"), op] },
  {
    feature: "condition",
    fixity: "prefix",
    needsName: true,
    parts: (op, _closer, inner) => [op, inner, literal(":")],
  },
  { feature: "member", fixity: "postfix", parts: (op) => [op, ref("ID")] },
  { feature: "index", fixity: "postfix", parts: (op, _closer, inner) => [op, inner, literal("]")] },
  {
    feature: "call",
    fixity: "postfix",
    parts: (op) => [
      op,
      label("args", opt(seq(INNER, star(seq(literal(","), INNER))))),
      literal(")"),
    ],
  },
];

class TableMaker {
  readonly levels: Level[];
  readonly operations: Operation[] = [];
  readonly alternatives: Part[] = [];
  readonly rules: Rule[] = [];
  readonly features = new Set<string>();
  readonly hasLabels: boolean;
  readonly #random: Random;
  readonly #options: TableOptions;
  readonly #signs: string[];
  readonly #naming: string;
  /** The operators of plain infixes, which one prefix each may have too. */
  readonly #infixSigns: string[] = [];
  #hasCast = false;

  constructor(random: Random, options: TableOptions) {
    this.#random = random;
    this.#options = options;
    this.#signs = random.shuffled(SIGNS);
    this.#naming = random.pick(["named", "unnamed", "partlyNamed"]);
    this.features.add(this.#naming);
    this.hasLabels = !random.oneIn(3);
    this.levels = Array.from({ length: 1 + random.below(random.oneIn(3) ? 12 : 4) }, () => ({
      associativity: random.pick(["left", "right", "none"] as const),
      operators: [],
    }));
  }

  draw(): void {
    const random = this.#random;
    const count = this.levels.length + random.below(4);
    this.#add(random.pick([FORMS[0], FORMS[0], FORMS[2]]), random.below(this.levels.length));
    for (let index = 0; index < count; index++) {
      const level = index < this.levels.length ? index : random.below(this.levels.length);
      this.#add(random.pick(random.oneIn(3) ? RARE_FORMS : FORMS), level);
    }
  }

  /** A name for an alternative, if it is to have one. */
  nameFor(feature: string, isOwn: boolean): string | undefined {
    const naming = this.#naming;
    if (naming === "unnamed" || (naming === "partlyNamed" && this.#random.oneIn(2))) return;
    return isOwn ? `${feature}${this.alternatives.length}` : feature;
  }

  labelled(name: string, part: Part): Part {
    return this.hasLabels ? label(name, part) : part;
  }

  #sign(): string {
    return this.#signs.pop() as string;
  }

  #add(form: Form, level: number): void {
    const random = this.#random;
    const { feature } = form;
    const isByName = form.needsName || random.oneIn(3);
    const name = this.nameFor(feature, isByName);
    if ((form.needsName && !name) || (feature === "cast" && this.#hasCast)) return;
    this.#hasCast ||= feature === "cast";
    this.features.add(feature);
    if (name && isByName) this.#addByName(form, level, name);
    else this.#addByOperators(form, level, name);
  }

  /** An operator that another operation has too, or that begins as another does. */
  #borrowed({ fixity, feature }: Form): Part | undefined {
    const isForPrefix = fixity === "prefix" && feature !== "cast";
    const mayBorrow = isForPrefix || this.#options.resolve === "all";
    const sign = mayBorrow && this.#infixSigns.pop();
    if (!sign) return undefined;
    this.features.add(isForPrefix ? "prefixAndInfix" : "sharedToken");
    if (isForPrefix || fixity !== "infix") return literal(sign);
    if (this.#options.isOverCharacters) return literal(sign + this.#sign());
    return seq(literal(sign), literal(this.#sign()));
  }

  #addByName(form: Form, level: number, name: string): void {
    this.features.add("levelOfName");
    this.levels[level].operators.push(ref(name));
    const operator = this.#borrowed(form) ?? this.labelled("op", literal(this.#sign()));
    const closer = (): Part => literal(this.#sign());
    const parts = form.parts(operator, closer, this.labelled("inner", INNER));
    this.operations.push({ fixity: form.fixity, level, name, middle: seq(...parts), through: {} });
    this.#write(form, parts, name);
  }

  #addByOperators(form: Form, level: number, name: string | undefined): void {
    const random = this.#random;
    const hasCloser = ["ternary", "twoWords"].includes(form.feature);
    const count = hasCloser || random.oneIn(2) ? 1 : 2 + random.below(2);
    // Behind other tokens, a choice of several levels takes more than one token to make.
    const maySpan = form.feature !== "cast" || this.#options.resolve === "all";
    const levels = Array.from({ length: count }, (_, index) =>
      index && maySpan ? random.below(this.levels.length) : level,
    );
    if (new Set(levels).size > 1) this.features.add("choiceOverLevels");
    const tokens = levels.map((own) => this.#listedToken(own, form));
    const closer = hasCloser ? this.#listedToken(level) : seq();
    const rule = random.oneIn(4) ? this.#operatorRule(tokens) : undefined;
    const partsWith = (operator: Part): Part[] =>
      form.parts(this.labelled("op", operator), () => closer, this.labelled("inner", INNER));
    for (const [index, token] of tokens.entries()) {
      const middle = seq(...partsWith(rule ? ref(rule.name) : token));
      const through = rule ? { [rule.name]: rule.alternatives[index] } : {};
      this.operations.push({ fixity: form.fixity, level: levels[index], name, middle, through });
    }
    const choice = tokens.length > 1 ? alt(...tokens) : tokens[0];
    this.#write(form, partsWith(rule ? ref(rule.name) : choice), name);
  }

  #listedToken(level: number, form?: Form): Part {
    const sign = this.#sign();
    let token = literal(sign);
    if (this.#random.oneIn(8)) {
      this.features.add("namedOperator");
      const name = `OP${this.rules.length}`;
      this.rules.push({ name, isTerminal: true, body: token });
      token = ref(name);
    } else if (form?.feature === "infix") this.#infixSigns.push(sign);
    this.levels[level].operators.push(token);
    return token;
  }

  #operatorRule(tokens: Part[]): { name: string; alternatives: Part[] } {
    this.features.add("operatorRule");
    const name = `operator${this.rules.length}`;
    const alternatives = tokens.map((token, index) =>
      this.#naming !== "unnamed" && this.#random.oneIn(3)
        ? named(`${name}Case${index}`, token)
        : token,
    );
    const body = alternatives.length > 1 ? alt(...alternatives) : alternatives[0];
    this.rules.push({ name, isTerminal: false, body });
    return { name, alternatives };
  }

  #write({ fixity }: Form, parts: Part[], name: string | undefined): void {
    const left = fixity === "prefix" ? [] : [this.labelled("left", INNER)];
    const right = fixity === "postfix" ? [] : [this.labelled("right", INNER)];
    const whole = seq(...left, ...parts, ...right);
    this.alternatives.push(name ? named(name, whole) : whole);
  }
}

function closedAlternatives(maker: TableMaker): Part[] {
  const maybeNamed = (feature: string, part: Part): Part => {
    const name = maker.nameFor(feature, false);
    return name ? named(name, part) : part;
  };
  const group = seq(literal("("), maker.labelled("inner", INNER), literal(")"));
  return [ref("N"), maybeNamed("variable", ref("ID")), maybeNamed("group", group)];
}

/** The rule around the expressions, if they are not the start. */
function statements(random: Random, { resolve }: TableOptions): Part | undefined {
  const statement = seq(INNER, literal(";"));
  if (resolve !== "elsewhere") return random.oneIn(2) ? star(statement) : undefined;
  const rivals = [seq(INNER, literal(".")), seq(ref("ID"), literal("="), INNER, literal(";"))];
  return star(alt(...random.shuffled([statement, random.pick(rivals)])));
}

export function randomTable(seed: number, options: TableOptions = {}): OperatorTable {
  const random = new Random(seed);
  const maker = new TableMaker(random, options);
  maker.draw();
  const closed = closedAlternatives(maker);
  const around = statements(random, options);
  const body = alt(...random.shuffled([...maker.alternatives, ...closed]));
  const rules: Rule[] = [
    ...(around ? [{ name: "s", isTerminal: false, body: around }] : []),
    { name: EXPRESSION, isTerminal: false, body },
    ...maker.rules,
    { name: "N", isTerminal: true, body: anyOf("0-2") },
    { name: "ID", isTerminal: true, body: anyOf("a-c") },
  ];
  const used = maker.levels.filter(({ operators }) => operators.length);
  const model: Model = {
    rules,
    start: [rules[0].name],
    pass: [literal(" ")],
    externals: [],
    hasLooseSpaces: false,
    isContextual: false,
    greedy: [],
    left: [],
    resolve: options.resolve === "elsewhere" ? ["s"] : options.resolve,
    isOverCharacters: options.isOverCharacters,
    hasTerminalsSection: false,
    countsIn: "sxp",
    precedence: used,
    collapse: random.oneIn(4) ? randomCollapse(random, rules) : undefined,
  };
  return {
    seed,
    files: printModel(model),
    model,
    closed: alt(...closed),
    operations: maker.operations.map((operation) => ({
      ...operation,
      level: used.indexOf(maker.levels[operation.level]),
    })),
    operandLabels: maker.hasLabels ? { left: "left", right: "right" } : undefined,
    externals: {},
    features: [...maker.features, ...(model.collapse ? ["collapse"] : [])],
  };
}
