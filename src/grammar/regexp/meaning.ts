/** Says what a parsed regular expression matches, in the model's own operators. */
import type { AST } from "@eslint-community/regexpp";
import { classText, hexText } from "../characters.js";
import { alt, EMPTY, literal, notAhead, seq, unary } from "../expression.js";
import type { Expression } from "../model.js";
import { complement, LAST_CODE_POINT, normalise, type Ranges } from "../ranges.js";
import { inAnyCase } from "../unicode/cases.js";
import { LINE_TERMINATORS, shorthandRanges } from "../unicode/properties.js";
import { NO_CHARACTER } from "./token.js";

export interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
}

/** A part that has no meaning as a set of texts, or a property that our Unicode lacks. */
export type Refused =
  | AST.Backreference
  | AST.BoundaryAssertion
  | AST.LookbehindAssertion
  | AST.Quantifier
  | AST.Modifiers
  | AST.CharacterSet;

type Member = AST.Character | AST.CharacterClassRange | AST.CharacterSet;

/** What every notation can put in quotes, and none takes for an escape. */
const QUOTABLE = /^[ !#-&(-[\]-~]$/;

function setExpression(ranges: Ranges): Expression {
  if (!ranges.length) return NO_CHARACTER;
  const [[first, last]] = ranges;
  if (ranges.length === 1 && first === last) {
    const character = String.fromCodePoint(first);
    return QUOTABLE.test(character) ? literal(character) : { op: "hex", text: hexText(first) };
  }
  const others = complement(ranges);
  const isShorterNegated = others.length > 0 && others.length < ranges.length;
  return { op: "range", text: isShorterNegated ? `^${classText(others)}` : classText(ranges) };
}

function joinLiterals(items: Expression[]): Expression[] {
  const joined: Expression[] = [];
  for (const item of items) {
    const previous = joined.at(-1);
    if (item.op === "literal" && previous?.op === "literal") {
      joined[joined.length - 1] = literal(previous.text + item.text);
    } else {
      joined.push(item);
    }
  }
  return joined;
}

function repeated(item: Expression, { min, max }: AST.Quantifier): Expression {
  if (min === 0 && max === 1) return unary("opt", item);
  if (min <= 1 && max === Infinity) return unary(min ? "plus" : "star", item);
  return { op: "rept", min, max, items: [item] };
}

/** The meaning is of use only if nothing is refused. */
export function meaningOf(
  pattern: AST.Pattern,
  outerFlags: Flags,
): { meaning: Expression; refused: Refused[] } {
  const refused: Refused[] = [];
  const refuse = (part: Refused): Expression => {
    refused.push(part);
    return EMPTY;
  };

  const writtenRanges = (member: Member, { ignoreCase, dotAll }: Flags): Ranges => {
    if (member.type === "Character") return [[member.value, member.value]];
    if (member.type === "CharacterClassRange") return [[member.min.value, member.max.value]];
    if (member.kind === "any")
      return dotAll ? [[0, LAST_CODE_POINT]] : complement(LINE_TERMINATORS);
    // With `i`, the Kelvin sign and the long s are word characters, so `\W` does not bring in k and s.
    if (member.raw === "\\W" && ignoreCase) {
      return complement(inAnyCase(shorthandRanges("\\w") as Ranges));
    }
    const ranges = shorthandRanges(member.raw);
    if (!ranges) refuse(member);
    return ranges ?? [];
  };

  const rangesOf = (members: Member[], flags: Flags): Ranges => {
    const ranges = normalise(members.flatMap((member) => writtenRanges(member, flags)));
    return flags.ignoreCase ? inAnyCase(ranges) : ranges;
  };

  const modified = (flags: Flags, modifiers: AST.Modifiers | null): Flags => {
    if (!modifiers) return flags;
    const { add, remove } = modifiers;
    if (add.multiline) refuse(modifiers);
    return {
      ignoreCase: (flags.ignoreCase || add.ignoreCase) && !remove?.ignoreCase,
      dotAll: (flags.dotAll || add.dotAll) && !remove?.dotAll,
    };
  };

  const choice = (alternatives: AST.Alternative[], flags: Flags): Expression =>
    alt(
      alternatives.map(({ elements }) =>
        seq(joinLiterals(elements.map((part) => element(part, flags)))),
      ),
    );

  const element = (part: AST.Element, flags: Flags): Expression => {
    switch (part.type) {
      case "Character":
      case "CharacterSet":
        return setExpression(rangesOf([part], flags));
      case "CharacterClass": {
        // Only the flag `v` has other members.
        const ranges = rangesOf(part.elements as Member[], flags);
        return setExpression(part.negate ? complement(ranges) : ranges);
      }
      case "CapturingGroup":
        return choice(part.alternatives, flags);
      case "Group":
        return choice(part.alternatives, modified(flags, part.modifiers));
      case "Quantifier": {
        const item = element(part.element, flags);
        return part.greedy ? repeated(item, part) : refuse(part);
      }
      case "Assertion": {
        if (part.kind !== "lookahead") return refuse(part);
        const absent = notAhead(choice(part.alternatives, flags));
        return part.negate ? absent : notAhead(absent);
      }
      default:
        return refuse(part as AST.Backreference);
    }
  };

  return { meaning: choice(pattern.alternatives, outerFlags), refused };
}
