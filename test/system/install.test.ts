import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { pack, project } from "../support/project.js";
import { useInstalledPackage } from "./consumer.js";
import { blocksOf, runPage } from "./pages.js";

/** A repository of the working tree's files, so that uncommitted work is tested too. */
function gitUrl() {
  const { root, path, run } = project();
  const files = execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard"], {
    encoding: "utf8",
  });
  for (const file of files.trim().split("\n").filter(existsSync)) cpSync(file, path(file));
  for (const line of [
    "init -q",
    "add -A",
    "-c user.name=test -c user.email=test@example.org commit -qm test",
  ])
    run("git", line.split(" "));
  return `git+file://${root}`;
}

test.each([
  ["npm pack", ({ root }) => pack(root)],
  ["a git URL", gitUrl],
])("installs from %s", (_name, source) => {
  const place = project();
  const { status, stderr } = place.run("npm", ["install", "--prefer-offline", source(place)]);
  expect(status, stderr).toBe(0);
  expect(readdirSync(place.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "ebnf-ll1",
    "moo",
  ]);
  useInstalledPackage(place, expect, place.path("node_modules/.bin/ebnf-ll1"));
});

test("the README's install commands, with the newest TypeScript, run it and the tutorial", () => {
  const place = project({ "package.json": '{"type":"commonjs"}' });
  pack(place.root);
  const { body } = blocksOf("README.md").find(({ info }) => info === "sh");
  const { status, stderr } = place.run("sh", ["-ec", body]);
  expect(status, stderr).toBe(0);
  runPage("README.md", place);
  runPage("docs/tutorial.md", place);
});
