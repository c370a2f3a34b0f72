/** All that the user can change: what a link carries, and what survives a reload. */
export interface PageState {
  grammar: string;
  input: string;
  /** Empty to detect it. */
  notation: string;
  /** Empty for the grammar's first. */
  start: string;
  /** `crlf` if the input's lines end so, and else empty. */
  lineEnds: string;
}

export const FIELDS = ["grammar", "input", "notation", "start", "lineEnds"] as const;

/**
 * Keeps only strings, since anyone can write a link. Gives nothing if there is no grammar. Line
 * breaks become those that an editor holds, so that an untouched text equals its original.
 */
export function toState(value: unknown): PageState | undefined {
  const given: Record<string, unknown> = { ...(value as object) };
  const text = (field: keyof PageState): string =>
    typeof given[field] === "string" ? given[field].replace(/\r\n?/g, "\n") : "";
  if (typeof given.grammar !== "string") return undefined;
  return {
    grammar: text("grammar").replace(/^\ufeff+/, ""),
    input: text("input"),
    notation: text("notation"),
    start: text("start"),
    lineEnds: given.lineEnds === "crlf" ? "crlf" : "",
  };
}

export function equalStates(a: PageState, b: PageState): boolean {
  return FIELDS.every((field) => a[field] === b[field]);
}
