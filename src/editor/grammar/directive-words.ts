/** The words that directives take besides names. */
const WORDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["@ignore-case", ["all", "double-quoted", "except"]],
  ["@loose-spaces", ["off"]],
  ["@contextual", ["off"]],
  ["@characters", ["off"]],
  ["@resolve", ["all"]],
  ["@collapse", ["all"]],
  ["@reserve", ["except"]],
  ["@delimit", ["by"]],
  ["@prefer", ["over"]],
  ["@precedence", ["left", "right", "none"]],
]);

/** `directive` has its `@`. */
export function wordsOfDirective(directive: string): readonly string[] {
  return WORDS.get(directive) ?? [];
}
