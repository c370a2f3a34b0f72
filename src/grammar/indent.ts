/** `@indent INDENT DEDENT NEWLINE`. The three are also among `externals`, as no rule defines them. */
import { type Directive, externalList, type Settings } from "./directive-shapes.js";
import type { Grammar } from "./model.js";
import { printName } from "./print.js";

export function indentNames({ indent }: Grammar): string[] {
  return indent ? [indent.indent, indent.dedent, indent.newline] : [];
}

export function indentDirective(name: string): Directive {
  const lineOf = (grammar: Grammar): string =>
    `@${name} ${indentNames(grammar).map(printName).join(" ")}`;
  return {
    name,
    takes: "three different names, such as INDENT DEDENT NEWLINE",
    read({ items, keywords }) {
      if (keywords.length || !items.every((item) => item.op === "ref")) return undefined;
      const names = items.map((item) => item.name);
      if (names.length !== 3 || new Set(names).size !== 3) return undefined;
      const [indent, dedent, newline] = names;
      const apply = ({ fields }: Settings): void => {
        fields.indent = { indent, dedent, newline };
      };
      return { directive: this, declares: items, apply };
    },
    missing: (wanted, actual) =>
      wanted.indent && lineOf(wanted) !== lineOf(actual) ? lineOf(wanted) : undefined,
    renamed(grammar, rename) {
      const [indent, dedent, newline] = indentNames(grammar).map(rename);
      return grammar.indent ? { indent: { indent, dedent, newline } } : {};
    },
  };
}

/** `@external`, which need not repeat what `@indent` declares. */
export function externalsBesideIndent(name: string): Directive {
  const plain = externalList(name);
  return {
    ...plain,
    missing(wanted, actual) {
      const declared = indentNames(wanted);
      const externals = wanted.externals.filter((external) => !declared.includes(external));
      return plain.missing?.({ ...wanted, externals }, actual);
    },
  };
}
