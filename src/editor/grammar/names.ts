/** The names of a grammar, and which of them a word in a file means. */
import { alternativeNames } from "../../grammar/alternatives.js";
import { descendants, isCompound, isLexical, ref } from "../../grammar/expression.js";
import { commentsOf, type Rule, rulesByName, type SourceFile } from "../../grammar/model.js";
import { printExpression, printName } from "../../grammar/print.js";
import type { Loaded } from "../../notations/load.js";
import type { Document } from "../../notations/shared/document.js";
import { isMention, type Lexeme, type Mention, mark } from "./lexeme.js";

export interface NameInfo {
  readonly kind: "rule" | "terminal" | "external" | "alternative";
  readonly comments: readonly string[];
  /** For a rule that the notation brings with it, its text in W3C EBNF. */
  readonly builtIn?: string;
}

/** The lexemes that one reader found. */
export interface Reading {
  readonly source: SourceFile;
  readonly document: Document;
  readonly lexemes: readonly Lexeme[];
}

function infoOf(rule: Rule): NameInfo {
  return { kind: rule.kind === "terminal" ? "terminal" : "rule", comments: commentsOf(rule) };
}

/** A built-in rule that no whole rule uses is not in the grammar, where it would get its kind. */
function asBuiltIn(rule: Rule, assembled: Rule | undefined): NameInfo {
  const kind = isLexical(rule.expression) ? "terminal" : rule.kind;
  const builtIn = `${printName(rule.name)} ::= ${printExpression(rule.expression)}`;
  return { ...infoOf(assembled ?? { ...rule, kind }), builtIn };
}

/** For a name that no rule of the grammar has. The assembly takes a damaged rule for external. */
function kindWithoutRule(
  { name, role }: Mention,
  document: Document,
  isExternal: boolean,
): NameInfo["kind"] {
  if (role === "alternative") return role;
  const isRule = role === "definition" && (!isExternal || document.damaged.includes(name));
  return isRule ? "rule" : "external";
}

/** Marks each character that the reader has taken for part of a terminal. */
function terminalCover({ source, document }: Reading): Uint8Array {
  const cover = new Uint8Array(source.text.length);
  for (const part of document.rules.flatMap(({ expression }) => descendants(expression))) {
    const isTerminal = part.op !== "ref" && !isCompound(part);
    if (isTerminal && part.at?.source === source) cover.fill(1, part.at.start, part.at.end);
  }
  return cover;
}

export class Names {
  /** Those that the files define, declare or have built in. Rules that a reader makes up are not. */
  readonly infos = new Map<string, NameInfo>();
  /** As ABNF defines them, by their lower-case forms. */
  readonly #spellings = new Map<string, string>();

  constructor({ grammar }: Loaded, readings: readonly Reading[]) {
    const rules = rulesByName(grammar);
    const externals = new Set(grammar.externals);
    const alternatives = new Set(grammar.rules.flatMap(alternativeNames));
    const isAssembled = (name: string): boolean =>
      rules.has(name) || externals.has(name) || alternatives.has(name);
    const givers = readings.flatMap(({ document, lexemes }) =>
      lexemes
        .filter(isMention)
        .filter(({ role }) => role !== "use")
        .map((mention) => ({ document, mention })),
    );
    // The spellings that the grammar has come first. The others are of damaged rules, or of `=/`.
    const assembled = givers.filter(({ mention }) => isAssembled(mention.name));
    for (const { document, mention } of [...assembled, ...givers]) {
      const { name } = mention;
      if (this.infos.has(name) || (!isAssembled(name) && this.#spelling(name, document))) continue;
      const rule = rules.get(name);
      const info = rule
        ? infoOf(rule)
        : { kind: kindWithoutRule(mention, document, externals.has(name)), comments: [] };
      this.#add(name, info, document);
    }
    for (const { document } of readings) {
      for (const rule of document.library ?? []) {
        if (this.#spelling(rule.name, document)) continue;
        this.#add(rule.name, asBuiltIn(rule, rules.get(rule.name)), document);
      }
    }
  }

  /** The lexemes with each name as it is defined, and with no doubt left about which words are names. */
  resolve(reading: Reading): Lexeme[] {
    const cover = terminalCover(reading);
    return reading.lexemes.flatMap((lexeme) => {
      if (!isMention(lexeme)) return lexeme;
      if (lexeme.otherwise === "literal" && cover[lexeme.start]) return mark("literal", lexeme);
      return this.#meaningOf(lexeme, reading) ?? [];
    });
  }

  #meaningOf(
    { otherwise, ...mention }: Mention,
    { source, document }: Reading,
  ): Lexeme | undefined {
    const { start, end, isArgument } = mention;
    const name = this.#spelling(mention.name, document, isArgument);
    if (name !== undefined) return { ...mention, name };
    if (otherwise === "nothing") return undefined;
    const fallback = document.fallback?.({ ...ref(mention.name), at: { source, start, end } });
    if (fallback?.op === "ref") {
      // Ada's `boolean_expression` means the rule that its last words name.
      const written = { start: end - fallback.name.length, end };
      return { ...mention, name: fallback.name, written };
    }
    return fallback || otherwise ? mark("literal", mention) : mention;
  }

  #spelling(name: string, { ignoresNameCase }: Document, isArgument = false): string | undefined {
    if (this.infos.has(name)) return name;
    return ignoresNameCase || isArgument ? this.#spellings.get(name.toLowerCase()) : undefined;
  }

  #add(name: string, info: NameInfo, { ignoresNameCase }: Document): void {
    this.infos.set(name, info);
    if (ignoresNameCase) this.#spellings.set(name.toLowerCase(), name);
  }
}
