/** The leaves of an ESTree, from tokens. */
import type { Identifier, Literal } from "./estree.js";

interface Text {
  value: string;
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

export function identifier({ value }: Text): Identifier {
  return { type: "Identifier", name: value };
}

export function numberLiteral({ value: raw }: Text): Literal {
  return { type: "Literal", value: Number(raw), raw };
}

export function stringLiteral({ value: raw }: Text): Literal {
  let value = raw.slice(1, -1);
  if (value.includes("\\")) {
    value = value.replace(/\\(.)/g, (_escape, letter: string) => ESCAPES[letter] ?? letter);
  }
  return { type: "Literal", value, raw };
}

/** `true`, `false` or `null`. */
export function constantLiteral({ value: raw }: Text): Literal {
  return { type: "Literal", value: raw === "null" ? null : raw === "true", raw };
}
