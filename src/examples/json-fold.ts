/** JSON to values by a folder. `json.ts` does the same with handlers. */
import tables from "../../tables/json.js";
import { type Input, parseFold, type RuleFolder } from "../index.js";
import { type Json, setMember, unquote } from "./json.js";

const folder: RuleFolder<typeof tables, { json: Json; value: Json; STRING: string }> = {
  json: ({ value }) => value,
  // A member has no handler, so it stays a node, with its key and value folded.
  object({ member }) {
    const object: Record<string, Json> = {};
    for (const { key, value } of member) setMember(object, key, value);
    return object;
  },
  array: ({ value }) => value,
  STRING: ({ value }) => unquote(value),
  NUMBER: ({ value }) => Number(value),
  "'true'": () => true,
  "'false'": () => false,
  "'null'": () => null,
};

export function foldJson(input: Input): Json {
  return parseFold(tables, input, folder);
}
