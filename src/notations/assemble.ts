import { positionOf } from "../diagnostics/position.js";
import { suggestionFor } from "../diagnostics/suggestion.js";
import type { Settings } from "../grammar/directive-shapes.js";
import { alt, flatten, isEmpty, isLexical, transform } from "../grammar/expression.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  grammarOf,
  isDefinition,
  PASS_RULE,
  type Place,
  type Reference,
  type Rule,
  type RuleKind,
  TERMINALS_RULE,
} from "../grammar/model.js";
import { error, type Problem, relatedAt } from "../grammar/problem.js";
import { adviceOf, correctName, type Remedy, rewrite } from "../grammar/remedy.js";
import { usesOf } from "../grammar/uses.js";
import type { Document } from "./shared/document.js";

const RESERVED_NAMES = ["_eof", "_eps", "_error", PASS_RULE, TERMINALS_RULE];

/** Lowered grammars define `_empty`, and may go on doing so as long as it is empty. */
function isReserved(rule: Rule): boolean {
  const { name, expression } = rule;
  if (name === EMPTY_RULE) return !isEmpty(expression);
  return isDefinition(rule) && (RESERVED_NAMES.includes(name) || name.startsWith("'"));
}

function reservedProblem({ name, at }: Rule): Problem {
  const remedies: Remedy[] = [{ kind: "rename", title: "Rename the rule" }];
  const cause = `The name ${name} is reserved.`;
  return error("duplicate", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

function duplicateProblem({ kind, name, at }: Rule, earlier: Rule): Problem {
  const line = earlier.at ? ` on line ${positionOf(earlier.at).line}` : "";
  const cause = `${kind === "pass" ? "@pass" : name} is already defined${line}.`;
  const related = relatedAt(earlier.at, "It is first defined here");
  const remedies: Remedy[] = [
    rewrite("Join the two as alternatives"),
    { kind: "rename", title: "Rename one" },
  ];
  return error("duplicate", { rule: name, at, related, remedies }, cause, adviceOf(remedies));
}

interface Entry {
  rule: Rule;
  document: Document;
}

/** The kind of a rule that no directive gives one. */
function defaultKind({ rule, document }: Entry, irregular: ReadonlySet<string>): RuleKind {
  const { name, expression } = rule;
  const isCapitals = name === name.toUpperCase() && name !== name.toLowerCase();
  const isNamedAsTerminal = document.capitalsAreTerminals && isCapitals && !irregular.has(name);
  return isNamedAsTerminal || isLexical(expression) ? "terminal" : rule.kind;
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
    const { fields, kinds } = this.#settings();
    const entries = [...this.#entries.values()].filter(
      ({ rule }) => rule.kind !== "pass" || !isEmpty(rule.expression),
    );
    const rest = { ...fields, externals: [...this.#externals], comments };
    const written = entries.map(({ rule }) => rule);
    const { irregular } = usesOf(grammarOf(written, rest));
    const rules = entries.map((entry): Rule => {
      const { rule } = entry;
      if (!isDefinition(rule)) return rule;
      return { ...rule, kind: kinds.get(rule.name) ?? defaultKind(entry, irregular) };
    });
    return grammarOf(rules, rest);
  }

  #settings(): Settings {
    const settings: Settings = { fields: {}, kinds: new Map() };
    for (const { directives: statements } of this.#documents) {
      for (const { directive } of statements) directive.beginFile?.(settings);
      for (const { directive, uses = [], apply } of statements) {
        const names = uses.flatMap((use) => this.#defined(directive.name, use));
        apply?.(settings, names);
      }
    }
    return settings;
  }

  #add(document: Document): void {
    const own = new Map<string, Rule>();
    for (const written of document.rules) {
      const name = document.ignoresNameCase ? this.#spelling(written.name) : written.name;
      const rule = { ...written, name };
      const earlier = own.get(name);
      if (isReserved(rule)) {
        this.problems.push(reservedProblem(rule));
      } else if (earlier && rule.kind !== "terminals") {
        this.problems.push(duplicateProblem(rule, earlier));
      } else if (!earlier) {
        own.set(name, rule);
        this.#define(rule, document, document.extensions?.includes(written.name));
      }
    }
    const declared = document.directives.flatMap(({ declares = [] }) => declares);
    for (const { name, at } of declared) this.#declare(name, own.get(name), document, at);
    for (const name of document.damaged) {
      if (!own.has(name)) this.#declare(name, undefined, document);
    }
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
  #declare(name: string, own: Rule | undefined, document: Document, at?: Place): void {
    const isAlias = own?.expression.op === "ref" && own.expression.name === name;
    if (own && !isAlias) {
      if (!document.capitalsAreTerminals) return;
      const cause = `${name} is both defined and @external.`;
      const remedy = "Drop one. A RegExp can override a defined terminal too.";
      const related = relatedAt(at, "It is declared external here");
      const remedies: Remedy[] = [{ kind: "remove", title: "Drop the rule or the declaration" }];
      const subject = { rule: name, at: own.at, related, remedies };
      this.problems.push(error("duplicate", subject, cause, remedy));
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
    const suggestion = suggestionFor(name, this.#entries.keys());
    const remedies: Remedy[] = [
      { kind: "define", title: `Define ${name}` },
      { kind: "remove", title: `Leave ${name} out` },
    ];
    if (suggestion) remedies.unshift(correctName(use.name, suggestion.name, [use.at]));
    const cause = `@${directive} names ${name}, which is not defined.${suggestion?.sentence ?? ""}`;
    this.problems.push(
      error(
        "undefined",
        { rule: name, at: use.at, remedies },
        cause,
        "Define it, or leave it out.",
      ),
    );
    return [];
  }
}

export function assemble(
  documents: readonly Document[],
  comments: readonly string[],
): { grammar: Grammar; problems: Problem[] } {
  const assembly = new Assembly(documents);
  return { grammar: assembly.grammar(comments), problems: assembly.problems };
}
