import type { Grammar, Rule } from "../grammar/model.js";
import { stringLiteral } from "./types.js";

const LEFT_OUT = ["at", "origin"];

function literalOf(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  if (typeof value !== "object" || !value) return `${value}`;
  const fields = Object.entries(value).filter(
    ([key, field]) => field !== undefined && !LEFT_OUT.includes(key),
  );
  return `{ ${fields.map(([key, field]) => `${key}: ${literalOf(field)}`).join(", ")} }`;
}

/** A TypeScript expression whose value is the rule or the grammar, without source positions. */
export function toTypeScript(model: Rule | Grammar): string {
  if (!("rules" in model)) return literalOf(model);
  const { rules, ...directives } = model;
  const lines = rules.map((rule) => `    ${literalOf(rule)},\n`).join("");
  return `{\n  rules: [\n${lines}  ],\n  ${literalOf(directives).slice(2, -2)},\n}`;
}
