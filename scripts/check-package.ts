/** Fails if publint or arethetypeswrong finds fault with the packed package. It needs no network. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildToday } from "./releases.js";

buildToday();
const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
try {
  execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  const checks = [
    ["publint", "run", tarball, "--strict"],
    ["attw", tarball, "--profile", "strict", "--no-definitely-typed", "--format", "ascii"],
  ];
  for (const [tool, ...words] of checks) {
    const { status, error } = spawnSync(`node_modules/.bin/${tool}`, words, { stdio: "inherit" });
    if (error) throw error;
    if (status !== 0) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
