/** Published grammars that are not LL(1), unchanged and under `@resolve`. */
import assert from "node:assert/strict";
import { compile, describeTables } from "../../src/builder/index.js";
import { createParser, type ParseError, parseTree, type Tables, visit } from "../../src/index.js";
import { additions, type SharedData, type SuiteCase } from "../shared-data.js";
import { byName, type Checks, rejection } from "./checks.js";
import {
  C_PROGRAMS,
  ERROR_MARK,
  GRAPHQL_PROGRAMS,
  IMAP_COMMANDS,
  type Programs,
} from "./programs.js";
import { URI_EXAMPLES } from "./rfc-examples.js";

const RESOLVE = { resolve: true };

/** One case of this many is also streamed. */
const STREAMED_EVERY = 3;

const URI_PARTS: Record<string, Record<string, string>> = {
  "ldap://[2001:db8::7]/c=GB?objectClass?one": {
    scheme: "ldap",
    host: "[2001:db8::7]",
    query: "objectClass?one",
  },
  "telnet://192.0.2.16:80/": { scheme: "telnet", host: "192.0.2.16" },
  // Each of these begins as another part would: the user as a host, and the host as an address.
  "http://a.b:80@192.0.2.16.example?x=%20#y": {
    scheme: "http",
    host: "192.0.2.16.example",
    query: "x=%20",
  },
  "file:///a?": { scheme: "file", host: "", query: "" },
  "mailto:John.Doe@example.com": { scheme: "mailto" },
};

function dhallTables(data: SharedData): Tables {
  return compile(data.published("dhall.abnf"), { ...RESOLVE, start: "complete-dhall-file" });
}

function errorInStream(tables: Tables): (text: string) => ParseError | undefined {
  const parser = createParser(tables);
  return (text) =>
    rejection(() => {
      const stream = parser.stream();
      for (const byte of Buffer.from(text)) stream.write(Uint8Array.of(byte));
      stream.end();
    });
}

function checkSuite(name: string, tables: Tables, cases: SuiteCase[], checks: Checks): void {
  const errors = new Map<SuiteCase, ParseError | undefined>();
  const began = performance.now();
  const usage = process.cpuUsage();
  // A parse with no handlers only recognises. For a tree, each decision has to be made.
  checks.each(
    `${name}: the published grammar's verdicts, with trees`,
    cases,
    (item) => {
      const error = rejection(() => parseTree(tables, item.text));
      errors.set(item, error);
      assert.equal(!error, item.grammatical, error?.message);
      assert.doesNotMatch(error?.code ?? "", /^max-/, "a limit is no verdict");
    },
    byName,
  );
  const seconds = ((performance.now() - began) / 1e3).toFixed(1);
  console.log(
    `     in ${seconds} s, with ${(process.cpuUsage(usage).user / 1e6).toFixed(1)} s of CPU`,
  );

  const parser = createParser(tables);
  checks.each(
    `${name}: the same errors without trees`,
    cases,
    (item) =>
      assert.equal(rejection(() => parser.parse(item.text))?.message, errors.get(item)?.message),
    byName,
  );

  const streamed = errorInStream(tables);
  // Decoding drops a byte-order mark, which in a string is text.
  const share = cases.filter(
    ({ text }, index) => index % STREAMED_EVERY === 0 && !text.startsWith("\uFEFF"),
  );
  checks.each(
    `${name}: the same errors in a stream of single bytes`,
    share,
    (item) => assert.equal(streamed(item.text)?.message, errors.get(item)?.message),
    byName,
  );
}

function checkUris(data: SharedData, checks: Checks): void {
  const grammar = data.grammar("abnf/uri-rfc3986.abnf");
  const plain = compile(grammar, RESOLVE);
  const { good, bad } = URI_EXAMPLES;
  checks.each("RFC 3986 without @tokens", [...good, ...bad], (text) =>
    assert.equal(!rejection(() => parseTree(plain, text)), good.includes(text)),
  );
  const withTexts = compile(
    [grammar, { name: "additions", text: "@text scheme host query" }],
    RESOLVE,
  );
  checks.each("RFC 3986's scheme, host and query as texts", Object.keys(URI_PARTS), (text) => {
    const parts: Record<string, unknown> = {};
    visit(parseTree(withTexts, text), {
      enter({ type, value }) {
        if (["scheme", "host", "query"].includes(type)) parts[type] = value;
      },
    });
    assert.deepEqual(parts, URI_PARTS[text]);
  });
}

function checkPrograms(name: string, tables: Tables, programs: Programs, checks: Checks): void {
  checks.each(`${name}: programs parse to trees`, programs.good, (text) =>
    assert.equal(parseTree(tables, text).end, text.length),
  );
  checks.each(`${name}: damaged ones fail at the damage`, programs.damaged, (marked) => {
    const error = rejection(() => parseTree(tables, marked.replace(ERROR_MARK, "")));
    assert.equal(error?.offset, marked.indexOf(ERROR_MARK), error?.message);
  });
}

export function checkPublished(data: SharedData, checks: Checks): void {
  checkSuite("toml", compile(data.grammar("abnf/toml.abnf"), RESOLVE), data.suite("toml"), checks);
  const jsonPath = compile(data.published("jsonpath-rfc9535.abnf"), RESOLVE);
  checkSuite("jsonpath", jsonPath, data.suite("jsonpath"), checks);
  checkSuite("dhall", dhallTables(data), data.suite("dhall"), checks);
  const json = data.suite("json").map((item) => ({ ...item, grammatical: item.valid }));
  checkSuite("RFC 8259", compile(data.grammar("abnf/json-rfc8259.abnf"), RESOLVE), json, checks);
  checkUris(data, checks);

  const c = compile([data.published("c.wsn"), additions("test/published/c.extra.ebnf")]);
  checkPrograms("c.wsn", c, C_PROGRAMS, checks);
  const graphQl = compile([
    data.published("graphql.ebnf"),
    additions("test/published/graphql.extra.ebnf"),
  ]);
  checkPrograms("graphql.ebnf", graphQl, GRAPHQL_PROGRAMS, checks);
  checks.one("RFC 3501 builds as it is", () => {
    const tables = compile(data.published("imap-rfc3501.abnf"), { ...RESOLVE, start: "command" });
    assert.deepEqual(describeTables(tables).START, ["command"]);
  });
  const imap = compile([
    data.published("imap-rfc3501.abnf"),
    additions("test/published/imap.extra.ebnf"),
  ]);
  checkPrograms("RFC 3501", imap, IMAP_COMMANDS, checks);
}
