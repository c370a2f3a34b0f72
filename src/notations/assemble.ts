import { positionOf } from "../diagnostics/diagnostic.js";
import { alt, flatten, isEmpty, isLexical, transform } from "../grammar/expression.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  grammarOf,
  isDefinition,
  PASS_RULE,
  type Reference,
  type Rule,
  TERMINALS_RULE,
} from "../grammar/model.js";
import { error, type Problem } from "../grammar/problem.js";
import { usesOf } from "../grammar/uses.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import type { Directive, Document } from "./shared/document.js";

const RESERVED_NAMES = ["_eof", "_eps", "_error", PASS_RULE, TERMINALS_RULE];

/** Lowered grammars define `_empty`, and may go on doing so as long as it is empty. */
function isReserved(rule: Rule): boolean {
  const { name, expression } = rule;
  if (name === EMPTY_RULE) return !isEmpty(expression);
  return isDefinition(rule) && (RESERVED_NAMES.includes(name) || name.startsWith("'"));
}

interface Entry {
  rule: Rule;
  document: Document;
}

/** Joins documents into one grammar. A later one's rule replaces an earlier one's. */
class Assembly {
  readonly problems: Problem[] = [];
  readonly #entries = new Map<string, Entry>();
  readonly #externals = new Set<string>();
  /** The defined spelling of each ABNF name, by its lower-case form. */
  readonly #spellings = new Map<string, string>();
  readonly #documents: readonly Document[];

  constructor(documents: readonly Document[]) {
    this.#documents = documents;
    for (const document of documents) this.#add(document);
    this.#resolveNames();
  }

  grammar(comments: readonly string[]): Grammar {
    const kinds = new Map<string, "rule" | "terminal">();
    const lists = { start: [] as string[], greedy: [] as string[], left: [] as string[] };
    let settings: Partial<Grammar> = {};
    for (const { directives } of this.#documents) {
      if (directives.some(({ name }) => name === "start")) lists.start = [];
      for (const directive of directives) {
        if (!("names" in directive)) {
          settings = { ...settings, ...settingOf(directive) };
        } else if (directive.name !== "external") {
          for (const name of directive.names.flatMap((use) => this.#defined(directive.name, use))) {
            if (directive.name === "tokens") kinds.set(name, "terminal");
            else if (directive.name === "rules") kinds.set(name, "rule");
            else if (!lists[directive.name].includes(name)) lists[directive.name].push(name);
          }
        }
      }
    }
    const entries = [...this.#entries.values()].filter(
      ({ rule }) => rule.kind !== "pass" || !isEmpty(rule.expression),
    );
    const rest = { ...lists, ...settings, externals: [...this.#externals], comments };
    const { irregular } = usesOf(
      grammarOf(
        entries.map(({ rule }) => rule),
        rest,
      ),
    );
    const rules = entries.map(({ rule, document }): Rule => {
      if (!isDefinition(rule)) return rule;
      const { name, expression } = rule;
      const isCapitals = name === name.toUpperCase() && name !== name.toLowerCase();
      const isNamedSo = document.capitalsAreTerminals && isCapitals && !irregular.has(name);
      return {
        ...rule,
        kind: kinds.get(name) ?? (isNamedSo || isLexical(expression) ? "terminal" : rule.kind),
      };
    });
    return grammarOf(rules, rest);
  }

  #add(document: Document): void {
    const own = new Map<string, Rule>();
    for (const written of document.rules) {
      const name = document.ignoresNameCase ? this.#spelling(written.name) : written.name;
      const rule = { ...written, name };
      const earlier = own.get(name);
      const subject = { rule: name, at: rule.at };
      if (isReserved(rule)) {
        this.problems.push(
          error("duplicate", subject, `The name ${name} is reserved.`, "Rename the rule."),
        );
      } else if (earlier && rule.kind !== "terminals") {
        const line = earlier.at ? ` on line ${positionOf(earlier.at).line}` : "";
        const cause = `${rule.kind === "pass" ? "@pass" : name} is already defined${line}.`;
        this.problems.push(
          error("duplicate", subject, cause, "Join the two as alternatives, or rename one."),
        );
      } else if (!earlier) {
        own.set(name, rule);
        this.#define(rule, document, document.extensions?.includes(written.name));
      }
    }
    const declared = document.directives.flatMap((directive) =>
      directive.name === "external" ? directive.names : [],
    );
    for (const { name } of declared) this.#declare(name, own.get(name), document);
    for (const name of document.damaged)
      if (!own.has(name)) this.#declare(name, undefined, document);
  }

  #define(rule: Rule, document: Document, isExtension = false): void {
    const old = this.#entries.get(rule.name)?.rule;
    const alternatives = [old, rule].flatMap((part) =>
      part ? flatten("alt", part.expression) : [],
    );
    const expression = isExtension ? alt(alternatives) : rule.expression;
    // A replacement keeps the id and the comments that it does not bring itself.
    const joined = { ...old, ...rule, expression };
    this.#entries.set(rule.name, { rule: joined, document });
    this.#externals.delete(rule.name);
    if (document.ignoresNameCase) this.#spellings.set(rule.name.toLowerCase(), rule.name);
  }

  /** Prose that only names a rule of its own file, as in `<pchar>`, refers to that rule. */
  #declare(name: string, own: Rule | undefined, document: Document): void {
    const isAlias = own?.expression.op === "ref" && own.expression.name === name;
    if (own && !isAlias) {
      if (!document.capitalsAreTerminals) return;
      const cause = `${name} is both defined and @external.`;
      const remedy = "Drop one. A RegExp can override a defined terminal too.";
      this.problems.push(error("duplicate", { rule: name, at: own.at }, cause, remedy));
      return;
    }
    this.#entries.delete(name);
    this.#externals.add(name);
  }

  #spelling(name: string): string {
    return this.#isKnown(name) ? name : (this.#spellings.get(name.toLowerCase()) ?? name);
  }

  #isKnown(name: string): boolean {
    return this.#entries.has(name) || this.#externals.has(name);
  }

  /** Settles spellings, and brings in built-in rules and bare keywords where names are undefined. */
  #resolveNames(): void {
    const library = this.#documents.flatMap((document) =>
      (document.library ?? []).map((rule) => ({ rule, document })),
    );
    const resolve = (use: Reference, document: Document): Expression => {
      const name = document.ignoresNameCase ? this.#spelling(use.name) : use.name;
      if (this.#isKnown(name)) return name === use.name ? use : { ...use, name };
      const builtIn = library.find(
        ({ rule }) => rule.name === (document.ignoresNameCase ? name.toUpperCase() : name),
      );
      if (!builtIn) return document.fallback?.(use) ?? use;
      this.#define(builtIn.rule, builtIn.document);
      return { ...use, name: builtIn.rule.name };
    };
    for (const entry of this.#entries.values()) {
      const expression = transform(entry.rule.expression, (part) =>
        part.op === "ref" ? resolve(part, entry.document) : part,
      );
      entry.rule = { ...entry.rule, expression };
    }
  }

  #defined(directive: string, use: Reference): string[] {
    const name = this.#spelling(use.name);
    if (this.#isKnown(name)) return [name];
    const cause = `@${directive} names ${name}, which is not defined.${didYouMean(name, this.#entries.keys())}`;
    this.problems.push(
      error("undefined", { rule: name, at: use.at }, cause, "Define it, or leave it out."),
    );
    return [];
  }
}

function settingOf(directive: Exclude<Directive, { names: unknown }>): Partial<Grammar> {
  if (directive.name === "ignore-case") return { ignoreCase: directive.ignoreCase };
  return directive.name === "contextual"
    ? { contextual: directive.isOn }
    : { looseSpaces: directive.isOn };
}

export function assemble(
  documents: readonly Document[],
  comments: readonly string[],
): { grammar: Grammar; problems: Problem[] } {
  const assembly = new Assembly(documents);
  return { grammar: assembly.grammar(comments), problems: assembly.problems };
}
