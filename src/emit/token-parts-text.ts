/** Writes `TOKENS`, whose data differs from part to part. */
import type { TokenPart } from "../runtime/format.js";
import type { ScanPart } from "../runtime/scan/part.js";
import { stringLiteral } from "./types.js";

/** An array of more than this many characters has a line for each item. */
const WIDEST_INLINE = 80;

export const frozen = (code: string): string => `/* @__PURE__ */ Object.freeze(${code})`;

function block(open: string, rows: readonly string[], close: string, indent: string): string {
  const inline = rows.join(", ");
  if (open === "[" && inline.length <= WIDEST_INLINE) return frozen(`[${inline}]`);
  return frozen(`${open}\n${rows.map((row) => `${indent}  ${row},\n`).join("")}${indent}${close}`);
}

/** The value, and the names that the module must import for it. */
export function tokenPartsText(parts: readonly TokenPart[]): { code: string; imports: string[] } {
  const imports = new Set<string>();
  const write = (value: unknown, indent: string): string => {
    if (typeof value === "string") return stringLiteral(value);
    if (typeof value !== "object" || !value) return `${value}`;
    const inner = `${indent}  `;
    if (Array.isArray(value)) {
      const items = value.map((item) => write(item, inner));
      return block("[", items, "]", indent);
    }
    const members = Object.entries(value).map(([key, member]) => {
      if (key !== "runtime") return `${key}: ${write(member, inner)}`;
      const { name } = member as ScanPart;
      imports.add(name);
      return `${key}: ${name}`;
    });
    return block("{", members, "}", indent);
  };
  return { code: write(parts, ""), imports: [...imports] };
}
