/** Operators behind an item that another notation would read in another way. */
import type { Place } from "../../grammar/model.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { LIKELY_COUNT } from "./counts.js";

/** In BNF, `1 {0}` is a one and any number of zeros. */
export function countProblem(text: string, at: Place): Problem | undefined {
  const previous = at.source.text.charAt(at.start - 1);
  if (previous === "]" || LIKELY_COUNT.test(previous + text)) return undefined;
  const count = text.replace(/\D/g, "");
  const remedies: Remedy[] = [
    rewrite(`Write {${count},${count}} for a count`),
    { kind: "change-notation", title: "Read the file with --from bnf" },
  ];
  const cause = `${text} could be a count, or BNF's repetition of ${count}.`;
  return error("syntax", { at, remedies }, cause, adviceOf(remedies));
}

/** In a regular expression, a `?` behind an operator makes it lazy, and a `+` possessive. */
export function stackProblem([first, second]: readonly string[], at: Place): Problem | undefined {
  if (second !== "?" && second !== "+") return undefined;
  const isLazy = second === "?";
  const remedies = [rewrite(`Write (x${first})${second} if that is meant`)];
  if (isLazy) {
    remedies.push(
      rewrite("Exclude what ends the repeat: with a class such as [^>]*, or with a difference"),
    );
  }
  const kind = isLazy ? "lazy" : "possessive";
  const stack = first + second;
  const cause = `There is no ${kind} repeat ${stack}: x${stack} is read as (x${first})${second}.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}
