/** Warnings for square brackets that were likely not meant as a class of characters. */
import { classRanges, hexText } from "../../grammar/characters.js";
import { descendants } from "../../grammar/expression.js";
import type { Expression, Place, Rule } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { placeWithin, type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import type { IsDefined } from "../shared/document.js";

/** Brackets that hold a quoted word or a `<name>` and more, or words set off by spaces. */
const LOOKS_LIKE_OPTION = /^\s*<[\w -]{2,}>|^\s*(['"])[^'"]+\1\s+[\w<'"]|^ +[A-Za-z]{2}[\w ]* $/;
const LINK = /^\s*(?:https?|ftp|file):\/\/\S/i;
/** With a space after the colon, the reader takes it for a constraint. */
const TIGHT_CONSTRAINT = /^ *(?:wfc|vc|nsc) *:[A-Za-z][A-Za-z ]/i;
const LITERAL = /'[^']+'|"[^"]+"/g;
const NAME = /[\p{L}\d_.]+/gu;
/** What is left of an expression in which each name and literal is an `x`. */
const EXPRESSION_SHAPE = /^ *x[?*+]?(?: *(?:\| *)?x[?*+]?)* *$/;
const MOST_NESTED_GROUPS = 20;

interface Suspect {
  /** What stands between the brackets. */
  readonly text: string;
  /** With the brackets. */
  readonly at: Place;
  readonly rule: Rule;
  readonly isWholeRule: boolean;
}

interface Finding {
  readonly advice: string;
  readonly remedies: readonly Remedy[];
}

/** Puts an `x` for each group that holds an expression, innermost first. */
function withoutGroups(shape: string): string {
  let flat = shape;
  for (let depth = 0; depth < MOST_NESTED_GROUPS && flat.includes("("); depth++) {
    flat = flat.replace(/\(([^()]*)\)/g, (group, inner) =>
      EXPRESSION_SHAPE.test(inner) ? "x" : group,
    );
  }
  return flat;
}

/** Whether the text reads as an expression over literals and rules that exist. */
function namesRules({ text, rule, isWholeRule }: Suspect, isDefined: IsDefined): boolean {
  if (isWholeRule && text === rule.name) return false;
  const names = text.replace(LITERAL, " ").match(NAME) ?? [];
  if (!names.every(isDefined)) return false;
  return EXPRESSION_SHAPE.test(withoutGroups(text.replace(LITERAL, " x").replace(NAME, "x")));
}

/** The same class, in a spelling that looks like nothing else. */
function keepAsClass({ text, at }: Suspect): Remedy {
  const members = classRanges(text).map(([first, last]) =>
    first === last ? hexText(first) : `${hexText(first)}-${hexText(last)}`,
  );
  return replacing(rewrite("For a class, write it in hex"), at, `[${members.join("")}]`);
}

function option(suspect: Suspect): Finding {
  const { text, at } = suspect;
  const inside = text.trim();
  const operand = /^(?:[\w.]+|'[^']+'|"[^"]+")$/.test(inside) ? inside : `(${inside})`;
  const isRepeated = /[?*+]/.test(at.source.text.charAt(at.end));
  const remedy = isRepeated
    ? replacing(rewrite("Leave out the square brackets"), at, operand)
    : replacing(rewrite(`For an option, write ${operand}?`), at, `${operand}?`);
  return {
    advice:
      "For an option, write ( … )? or read the file with --from bnf. If it repeats with * and + too, use --from pgen.",
    remedies: [
      remedy,
      { kind: "change-notation", title: "Read the file with --from bnf" },
      keepAsClass(suspect),
    ],
  };
}

function remark({ text, at, isWholeRule }: Suspect): Finding {
  if (isWholeRule) {
    return {
      advice: "Define the rule here as that document does, or declare it with @external.",
      remedies: [{ kind: "define", title: "Write out the definition that it refers to" }],
    };
  }
  const remedy = rewrite("Make it a comment");
  const canComment = !text.includes("*/");
  return {
    advice: "If it is a link or a remark, write it as a comment.",
    remedies: [canComment ? replacing(remedy, at, `/* ${text.trim()} */`) : remedy],
  };
}

function findingFor(suspect: Suspect, isDefined: IsDefined): Finding | undefined {
  const { text } = suspect;
  if (LINK.test(text) || TIGHT_CONSTRAINT.test(text)) return remark(suspect);
  const isOption = LOOKS_LIKE_OPTION.test(text) || namesRules(suspect, isDefined);
  return isOption ? option(suspect) : undefined;
}

function suspectIn(rule: Rule, part: Expression): Suspect | undefined {
  if (part.op !== "range") return undefined;
  const at = placeWithin(part.at, `[${part.text}]`);
  return at && { text: part.text, at, rule, isWholeRule: part === rule.expression };
}

export function classProblems(rules: readonly Rule[], isDefined: IsDefined): Problem[] {
  return rules.flatMap((rule) =>
    descendants(rule.expression).flatMap((part) => {
      const suspect = suspectIn(rule, part);
      const finding = suspect && findingFor(suspect, isDefined);
      if (!finding) return [];
      const subject = { rule: rule.name, at: suspect.at, remedies: finding.remedies };
      const cause = `[${suspect.text}] is read as a class of characters.`;
      return [warning("ambiguous", subject, cause, finding.advice)];
    }),
  );
}
