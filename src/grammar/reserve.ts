import type { Directive, Settings } from "./directive-shapes.js";
import { literal } from "./expression.js";
import type { Grammar, Reservation } from "./model.js";
import { printExpression, printName } from "./print.js";
import { homeStyle } from "./print-escaped.js";

/** `@name A B except 'a' 'b'`. A later line for a terminal replaces an earlier one. */
export function reservation(name: string): Directive {
  const lineOf = (reserved: Reservation, grammar: Grammar): string => {
    const except = reserved.except.map((text) =>
      printExpression(literal(text), homeStyle(grammar)),
    );
    const words = [`@${name}`, printName(reserved.name)];
    return (except.length ? [...words, "except", ...except] : words).join(" ");
  };
  const linesOf = (grammar: Grammar): string[] =>
    (grammar.reserve ?? []).map((reserved) => lineOf(reserved, grammar));
  return {
    name,
    takes: "names of terminals, and then perhaps except and literals",
    read({ items, keywords }) {
      const mark = items.findIndex((item) => item.op === "ref" && item.name === "except");
      const uses = mark < 0 ? items : items.slice(0, mark);
      const listed = mark < 0 ? [] : items.slice(mark + 1);
      const except = listed.flatMap((item) =>
        item.op === "literal" || item.op === "istr" ? item.text : [],
      );
      const isWhole = except.length === listed.length && (mark < 0 || except.length > 0);
      if (!isWhole || keywords.length || !uses.length) return undefined;
      if (!uses.every((item) => item.op === "ref")) return undefined;
      const apply = ({ fields }: Settings, names: readonly string[]): void => {
        const others = (fields.reserve ?? []).filter((earlier) => !names.includes(earlier.name));
        fields.reserve = [...others, ...[...new Set(names)].map((one) => ({ name: one, except }))];
      };
      return { directive: this, uses, apply };
    },
    missing: (wanted, actual) => linesOf(wanted).filter((line) => !linesOf(actual).includes(line)),
    renamed: ({ reserve }, rename) =>
      reserve ? { reserve: reserve.map((one) => ({ ...one, name: rename(one.name) })) } : {},
  };
}
