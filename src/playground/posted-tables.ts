/** Tables hold parts of the runtime, which cannot be posted. Each side has its own under one name. */
import {
  commentScanner,
  indentScanner,
  lookaheadScanner,
  noPassScanner,
  preferenceScanner,
  resolver,
  shaper,
  type Tables,
} from "../index.js";

const PARTS: Record<string, object> = {
  commentScanner,
  indentScanner,
  lookaheadScanner,
  noPassScanner,
  preferenceScanner,
  resolver,
  shaper,
};

function nameOf(part: object): string {
  const name = Object.keys(PARTS).find((key) => PARTS[key] === part);
  if (!name) throw new Error("The playground lacks a part of the runtime that this grammar needs.");
  return name;
}

export function packTables(tables: Tables): string {
  return JSON.stringify(tables, (key, value) => (key === "runtime" ? nameOf(value) : value));
}

export function unpackTables(packed: string): Tables {
  return JSON.parse(packed, (key, value) => (key === "runtime" ? PARTS[value] : value));
}
