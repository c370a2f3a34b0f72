/** Checks of what a client sends. The types of the protocol library promise more than it checks. */
import { ErrorCodes, ResponseError } from "vscode-languageserver";

export type Check = (value: unknown) => boolean;

/** A check for each field that a handler reads. */
export type Fields = Readonly<Record<string, Check>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const isString: Check = (value) => typeof value === "string";

const isCount: Check = (value) => Number.isInteger(value) && (value as number) >= 0;

export function shaped(fields: Fields): Check {
  return (value) =>
    isRecord(value) && Object.entries(fields).every(([name, check]) => check(value[name]));
}

export function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every((item) => check(item));
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export const isPosition = shaped({ line: isCount, character: isCount });
export const isRange = shaped({ start: isPosition, end: isPosition });
export const hasUri = shaped({ uri: isString });

/** Throws the protocol's error for wrong parameters. */
export function checkParams(method: string, params: unknown, fields: Fields): void {
  for (const [name, check] of Object.entries(fields)) {
    if (isRecord(params) && check(params[name])) continue;
    const cause = `The parameter "${name}" of ${method} is missing or malformed.`;
    throw new ResponseError(ErrorCodes.InvalidParams, cause);
  }
}
