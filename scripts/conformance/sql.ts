/** The SQL standard's style of BNF, unchanged, with additions for its tokens. */
import assert from "node:assert/strict";
import { compile } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";
import { additions, type SharedData } from "../shared-data.js";
import { type Checks, rejection } from "./checks.js";
import { CYPHER_QUERIES, SQL_STATEMENTS } from "./sql-statements.js";

const DAMAGE = /«(.*)¦(.*)»/;

export function checkSql(data: SharedData, checks: Checks): void {
  for (const [name, statements] of Object.entries({
    "sql-92": SQL_STATEMENTS,
    opencypher: CYPHER_QUERIES,
  })) {
    const began = performance.now();
    const files = [data.published(`${name}.bnf`), additions(`test/published/${name}.extra.ebnf`)];
    const tables = compile(files);
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    checks.each(
      `${name}, built in ${seconds} s: statements, and a damaged copy of each`,
      statements,
      (both) => {
        parseTree(tables, both.replace(DAMAGE, "$1"));
        assert.ok(
          rejection(() => parseTree(tables, both.replace(DAMAGE, "$2"))),
          "the damage passes",
        );
      },
    );
  }
}
