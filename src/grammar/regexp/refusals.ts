/** Why a part of a regular expression cannot be compiled, and what to write instead. */
import type { AST } from "@eslint-community/regexpp";
import { type Remedy, rewrite } from "../remedy.js";
import { UNICODE_VERSION } from "../unicode/data.js";
import type { Refused } from "./meaning.js";

export interface Refusal {
  readonly cause: string;
  readonly remedies: readonly Remedy[];
}

const USE_REGEXP = rewrite("Declare the terminal @external and give the parser a RegExp for it");

function assertionRefusal(part: AST.BoundaryAssertion | AST.LookbehindAssertion): Refusal {
  switch (part.kind) {
    case "start":
      return {
        cause: "There is no anchor ^: a token always begins where the last one ended.",
        remedies: [{ kind: "remove", title: "Remove it" }, USE_REGEXP],
      };
    case "end":
      return {
        cause: "There is no anchor $.",
        remedies: [
          { kind: "remove", title: "Remove it" },
          rewrite("Write (?!.) for the end of a line"),
          rewrite("Write (?![^]) for the end of the input"),
        ],
      };
    case "word": {
      const ahead = part.negate ? "(?=\\w)" : "(?!\\w)";
      return {
        cause: `${part.raw} looks at the character before it, which a token cannot do.`,
        remedies: [rewrite(`After a word character, write ${ahead}`), USE_REGEXP],
      };
    }
    default:
      return { cause: "A token cannot look behind.", remedies: [USE_REGEXP] };
  }
}

/** `written` is the part as the author spelt it. */
export function refusalOf(part: Refused, written: string): Refusal {
  switch (part.type) {
    case "Backreference":
      return {
        cause: `The backreference ${written} is not regular, so no automaton can match it.`,
        remedies: [rewrite("Write an alternative for each text that it can repeat"), USE_REGEXP],
      };
    case "Quantifier":
      return {
        cause: `${written} is a lazy repeat, and a terminal takes the longest match.`,
        remedies: [
          rewrite('Exclude what ends the repeat, as in "[^"]*" or <!--((?!-->)[^])*-->'),
          USE_REGEXP,
        ],
      };
    case "Modifiers":
      return flagRefusal("m");
    case "CharacterSet":
      return {
        cause: `Unicode ${UNICODE_VERSION} has no property ${written}.`,
        remedies: [rewrite("List its characters in a class"), USE_REGEXP],
      };
    default:
      return assertionRefusal(part);
  }
}

export function flagRefusal(flag: string): Refusal {
  return {
    cause: `A regular expression takes the flags i, s and u, and not ${flag}.`,
    remedies: [{ kind: "remove", title: `Remove the ${flag}` }, USE_REGEXP],
  };
}

/** For the mistakes that the parser's own words do not explain. */
export function syntaxRemedy(reason: string): Remedy {
  if (reason === "Invalid property name") {
    return rewrite("Name a category as \\p{Lu}, or a script as \\p{Script=Greek}");
  }
  if (reason === "Invalid character class") return rewrite("Write \\- for a hyphen in a class");
  if (/quantifier brackets|Incomplete quantifier|Nothing to repeat/.test(reason)) {
    return rewrite("Put a backslash before a mark that stands for itself");
  }
  return rewrite("Write it as JavaScript does under the flag u");
}
