/** The released versions, and how to get one as a built package beside today's code. */
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { version as esbuildVersion } from "esbuild";
import type { Feature } from "../test/support/grammars/index.js";

export interface Release {
  readonly version: string;
  readonly commit: string;
  /** The features of the seeded grammars that this release was the first to have. */
  readonly addedFeatures: readonly Feature[];
}

/** Oldest first. Add each release here. */
export const RELEASES: readonly Release[] = [
  {
    version: "0.1.0",
    commit: "9cc04eb",
    addedFeatures: [
      "sharedPrefixes",
      "namedTerminals",
      "unnamedTerminals",
      "keywords",
      "classes",
      "negatedClasses",
      "hex",
      "insensitiveLiterals",
      "doubleQuotes",
      "emptyParts",
      "counts",
      "abnf",
      "differences",
      "labels",
      "recursion",
      "severalStarts",
      "namedPass",
      "unnamedPass",
      "terminalsSection",
      "tokens",
      "rules",
      "external",
      "ignoreCaseAll",
      "ignoreCaseQuoted",
      "ignoreCaseExcept",
      "looseSpaces",
      "greedy",
      "left",
      "leftOperands",
      "contextual",
    ],
  },
];

/** A release cannot be had. The message says what to do. */
export class ReleaseError extends Error {}

export function findRelease(name: string): Release {
  const release = RELEASES.find(({ version, commit }) => name === version || name === commit);
  if (release) return release;
  const known = RELEASES.map(({ version, commit }) => `${version} (${commit})`);
  throw new ReleaseError(`There is no release ${name}. The releases are ${known.join(", ")}.`);
}

/** Each tree is built by its own script, as only that knows its layout. */
function buildPackage(root: string): void {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], {
    cwd: root,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Builds the working tree, and returns its folder. */
export function buildToday(): string {
  const root = resolve(".");
  buildPackage(root);
  return root;
}

function extract({ version, commit }: Release, folder: string): void {
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`]).status !== 0) {
    throw new ReleaseError(
      `Release ${version} is commit ${commit}, which this checkout's git history lacks. In a shallow clone, run: git fetch --unshallow`,
    );
  }
  const archive = execFileSync("git", ["archive", commit], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
}

/** The folder of a release's files, with its dist/ built by today's tools. It is made once. */
export function buildRelease(release: Release): string {
  const cached = resolve(`node_modules/.cache/releases/${release.commit}-${esbuildVersion}`);
  if (existsSync(cached)) return cached;
  // Not in the cache itself: tsc writes no declarations for files under node_modules.
  const workshop = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  try {
    extract(release, workshop);
    const tools = join(workshop, "node_modules");
    symlinkSync(resolve("node_modules"), tools, "junction");
    buildPackage(workshop);
    rmSync(tools);
    mkdirSync(dirname(cached), { recursive: true });
    const draft = `${cached}.${process.pid}.tmp`;
    cpSync(workshop, draft, { recursive: true });
    renameSync(draft, cached);
  } finally {
    rmSync(workshop, { recursive: true, force: true });
  }
  return cached;
}

/** Runs a script's work. A release that cannot be had ends it with a message and exit code 2. */
export async function withReleases(work: () => void | Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    if (!(thrown instanceof ReleaseError)) throw thrown;
    console.error(thrown.message);
    process.exitCode = 2;
  }
}
