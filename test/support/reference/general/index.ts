/** The meaning of `@resolve`, `@characters` and `@text`, by a general parser with no shortcuts. */
import type { Model } from "../../grammars/model.js";
import { type Node, type Token, tokensOf } from "../derivation.js";
import { type GrammarSymbol, Productions } from "../productions.js";
import { type Place, placesOf } from "./chart.js";
import { Choices } from "./choices.js";
import { Preferred } from "./preferred.js";

export interface GeneralOutcome {
  isAccepted: boolean;
  /** The furthest place that any parse reaches, and what could have come there. */
  offset: number;
  expected: string[];
  places: Map<number, Place>;
  /** There if the text is accepted. */
  derivation?: Node | Token;
  skipped: Token[];
}

/** Makes each `@text` rule one token. An empty one sits right after the last token. */
function withTexts(root: Node | Token, names: string[]): Node | Token {
  let lastEnd = 0;
  const convert = (value: Node | Token): Node | Token => {
    if ("rule" in value && !names.includes(value.rule)) {
      const children = value.children.map((child) => ({ ...child, value: convert(child.value) }));
      return { ...value, children };
    }
    const tokens = tokensOf(value);
    const start = tokens[0]?.start ?? lastEnd;
    lastEnd = tokens.at(-1)?.end ?? lastEnd;
    if (!("rule" in value)) return value;
    return { terminal: { name: value.rule, kind: "defined", words: [] }, start, end: lastEnd };
  };
  return convert(root);
}

export class GeneralReference {
  readonly grammar: Productions;
  readonly choices: Choices;

  constructor(model: Model) {
    this.grammar = new Productions(model);
    this.choices = new Choices(this.grammar);
  }

  /** Whether each rule and terminal matches some text, and no token is empty. */
  isSound(): boolean {
    const { rules, terminals, productive, nonterminals } = this.grammar;
    const used = new Set(nonterminals.flatMap(({ productions }) => productions.flat()));
    return (
      [...rules.values(), ...terminals.competing].every((symbol) => productive.has(symbol)) &&
      !terminals.competing.some((one) => used.has(one) && terminals.endsOf(one, "", 0).length)
    );
  }

  parse(text: string, start = this.grammar.model.start[0]): GeneralOutcome {
    const { grammar, choices } = this;
    const symbol = grammar.starts.get(start) as GrammarSymbol;
    const places = placesOf(grammar, choices, symbol, text);
    const { offset, expected } = [...places.values()].at(-1) as Place;
    const isAccepted = offset === text.length && expected.includes("_eof");
    const preferred = new Preferred(places, choices, grammar.model.noPass);
    const found = isAccepted ? preferred.derivation(symbol, offset) : undefined;
    const derivation = found && withTexts(found, grammar.model.text ?? []);
    return { isAccepted, offset, expected, places, derivation, skipped: preferred.skipped };
  }
}
