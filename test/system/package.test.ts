import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { useInstalledPackage } from "./consumer.js";

test("the packed package builds a grammar, and types and runs a consumer", () => {
  const place = project().install();
  useInstalledPackage(place, expect, place.path("node_modules/ebnf-ll1/dist/cli.js"));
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
