import { cpSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { useInstalledPackage } from "./consumer.js";

test("the packed package builds a grammar, and types and runs a consumer", () => {
  const place = project().install();
  useInstalledPackage(place, expect, place.path("node_modules/ebnf-ll1/dist/cli.js"));
});

test("moo's lexers are lexers under exactOptionalPropertyTypes", () => {
  const place = project({
    "main.ts": `import { createParser, parseTree } from "ebnf-ll1";
      import { compile } from "ebnf-ll1/grammar";
      import moo from "moo";
      const tables = compile("s ::= word @external word");
      const plain = moo.compile({ word: /[a-z]+/ });
      const withStates = moo.states({ main: { word: /[a-z]+/ } });
      createParser(tables, { lexer: plain }).parse("a");
      createParser(tables, { lexer: withStates }).parse("a");
      console.log(parseTree(tables, "a", { lexer: plain }).type);
      // @ts-expect-error a lexer needs next
      export const mistake = () => createParser(tables, { lexer: { reset() {} } });`,
  }).install();
  cpSync("node_modules/@types/moo", place.path("node_modules/@types/moo"), { recursive: true });
  expect(place.tsc("--module nodenext --exactOptionalPropertyTypes main.ts").stdout).toBe("");
  expect(place.node("main.js")).toMatchObject({ stdout: "s\n", stderr: "" });
});

test("only the editor's entry imports its peers, and each is optional", () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(
    readFileSync("package.json", "utf8"),
  );
  const peers = Object.keys(peerDependencies);
  const peersIn = (name) =>
    [...readFileSync(`dist/${name}`, "utf8").matchAll(/ from "(@.+?)";$/gm)].map(
      (match) => match[1],
    );
  const files = readdirSync("dist").filter((name) => name.endsWith(".js"));
  expect(files.filter((name) => peersIn(name).length)).toEqual(["codemirror.js"]);
  expect(new Set(peersIn("codemirror.js"))).toEqual(new Set(peers));
  expect(peers.filter((name) => !peerDependenciesMeta[name]?.optional)).toEqual([]);
});

test("moo is the only dependency, and no public type is any", () => {
  expect(Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)).toEqual([
    "moo",
  ]);
  const declarations = readdirSync("dist/types", { recursive: true }).filter((name) =>
    name.endsWith(".d.ts"),
  );
  const code = (name) =>
    readFileSync(`dist/types/${name}`, "utf8").replace(/\/\*.*?\*\/|".*?"/gs, "");
  expect(declarations.length).toBeGreaterThan(20);
  expect(declarations.filter((name) => /\bany\b/.test(code(name)))).toEqual([]);
});
