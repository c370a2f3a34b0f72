import type { Reference } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { addDirective, adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Terminal } from "../numbering.js";
import type { Flaw, Misshapen } from "./nests.js";

const MODEL = "as in c ::= '/*' (c | [#x0-#x10FFFF])* '*/'";

const FLAWS: Record<Flaw, { cause: string; remedy: string }> = {
  undelimited: {
    cause: "this part recurses with no opening whose end is plain to see, or with no closing",
    remedy: `Put the recursion between a fixed opening and a closing, ${MODEL}`,
  },
  unclosed: {
    cause: "this part has no closing that must come and can be reached",
    remedy: `End it with a closing that does not begin with an opening, ${MODEL}`,
  },
  excluded: {
    cause: "this difference or lookahead holds recursion",
    remedy: "Name only the opening there",
  },
  rivals: {
    cause: "this opening and another can match at once",
    remedy: "Give both one opening, and make the rest a choice behind it",
  },
  lookahead: {
    cause: "a lookahead in this part reads past an opening or a closing",
    remedy: "Drop the lookahead, or make the character that it tests a part of the opening",
  },
};

export function misshapenComment({ flaw, part }: Misshapen, { rule, at }: Terminal): Problem {
  const remedies = [rewrite(FLAWS[flaw].remedy)];
  return error(
    "recursive-terminal",
    { rule, at: part.at ?? at, remedies },
    `@pass cannot skip this as a nested comment: ${FLAWS[flaw].cause}.`,
    adviceOf(remedies),
  );
}

export function oversizedComment({ rule, at }: Terminal, maxStates: number): Problem {
  const remedies: Remedy[] = [
    rewrite("Simplify what may stand in them"),
    { kind: "raise-limit", title: "Raise --max-states" },
  ];
  const cause = `The nested comments need more than ${maxStates} scanner states.`;
  return error("limit", { rule, at, remedies }, cause, adviceOf(remedies));
}

export function calledComment({ name, at }: Reference): Problem {
  const remedies = [addDirective("tokens", [name], "to make it one token in the rules too")];
  const cause = `@pass skips ${name}, so the rules that call it would never see its parts.`;
  return error("unsupported", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

export function looseLiteral({ name, rule, at }: Terminal): Problem {
  const remedies = [rewrite("Write each of its words as a literal")];
  const cause = `Under @loose-spaces, ${name} would have to hold nested comments, and no token can.`;
  return error("unsupported", { rule, at, remedies }, cause, adviceOf(remedies));
}
