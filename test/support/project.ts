import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.js");
const TSC = resolve("node_modules/typescript/bin/tsc");

/** A folder outside the checkout, which is removed when the test ends. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "ebnf-ll1-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const run = (command, words, input = "") =>
    spawnSync(command, words, { cwd: root, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  const node = (...words) => run(process.execPath, words);
  for (const [name, content] of Object.entries({ "package.json": '{"type":"module"}', ...files }))
    write(name, content);
  return {
    root,
    path,
    write,
    run,
    node,
    read: (name) => readFileSync(path(name), "utf8"),
    cli: (line, input) =>
      run(process.execPath, [CLI, ...(Array.isArray(line) ? line : line.split(" "))], input),
    tsc: (line) => node(TSC, "--strict", "--target", "es2022", ...line.split(" ")),
    /** Unpacks what `npm pack` makes into node_modules, with no need of a registry. */
    install() {
      const target = path("node_modules/ebnf-ll1");
      mkdirSync(target, { recursive: true });
      execFileSync("tar", ["-xzf", pack(root), "-C", target, "--strip-components=1"]);
      return this.link("moo");
    },
    /** Lends the project packages of this checkout. */
    link(...names) {
      for (const name of names) {
        const target = path(`node_modules/${name}`);
        mkdirSync(dirname(target), { recursive: true });
        symlinkSync(resolve("node_modules", name), target);
      }
      return this;
    },
  };
}

export function pack(folder) {
  const words = ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder];
  return join(folder, execFileSync("npm", words, { encoding: "utf8" }).trim().split("\n").at(-1));
}
