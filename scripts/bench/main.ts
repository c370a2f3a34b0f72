/** `npm run bench`. Each suite runs in a process of its own, and checks its results before timing. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { countFrom } from "../arguments.js";
import { buildRelease, buildToday, findRelease, withReleases } from "../releases.js";
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import { type ComparedRow, compareSuite } from "./against.js";
import { type Child, childScript } from "./child.js";
import type { Result, Settings } from "./measure.js";
import {
  COMPARED_HEADING,
  comparedLine,
  meetsTarget,
  RESULT_HEADING,
  resultLine,
} from "./table.js";

const SELF_CONTAINED = [
  "values",
  "trees",
  "patterns",
  "chunks",
  "scaling",
  "memory",
  "arrows",
  "expressions",
  "levels",
] as const;
const ON_OUTSIDE_DATA = [
  "turtle",
  "sparql",
  "crowded",
  "cold",
  "size",
  "build",
  "stream",
  "toml",
  "toml-stream",
  "python",
] as const;
const NAMES = [...SELF_CONTAINED, ...ON_OUTSIDE_DATA];
export type SuiteName = (typeof NAMES)[number];

const RESOLVING = ["arrows", "toml", "toml-stream"] as const satisfies SuiteName[];
export type ResolvingSuiteName = (typeof RESOLVING)[number];
const FOLDING = ["expressions", "levels"] as const satisfies SuiteName[];
export type FoldingSuiteName = (typeof FOLDING)[number];

/** Suites with a script of their own, which cannot be bundled with a release that lacks a feature. */
interface Extension {
  feature: string;
  /** A file that came with the feature. */
  sign: string;
  script: string;
  suites: SuiteName[];
}

const EXTENSIONS: Extension[] = [
  {
    feature: "@resolve",
    sign: "src/examples/toml.ts",
    script: "resolving-suites",
    suites: RESOLVING,
  },
  {
    feature: "parseFold",
    sign: "src/examples/formula.ts",
    script: "folding-suites",
    suites: FOLDING,
  },
  {
    feature: "@indent",
    sign: "src/grammar/indent.ts",
    script: "indent-suites",
    suites: ["python"],
  },
];

/** A size is the same each time, and streaming a gigabyte takes too long to repeat. */
const MEASURED_ONCE: SuiteName[] = ["size", "stream", "toml-stream"];

interface Flags {
  only?: SuiteName[];
  json?: boolean;
  quick: boolean;
  folder: string;
  against?: string;
  passes: number;
}

const flags = new Command("npm run bench --")
  .addOption(new Option("--only <suites...>", "the suites to run").choices(NAMES))
  .option("--json", "print the ratios as JSON")
  .option("--quick", "run once on small inputs, only to check the results", false)
  .option("--folder <path>", "the outside data", DEFAULT_FOLDER)
  .option("--against <release>", "measure a release too, named by version or commit")
  .option("--passes <count>", "with --against, the processes for each side", countFrom(1), 2)
  .parse()
  .opts<Flags>();

function suitesToRun(): SuiteName[] {
  const wanted = flags.only ?? NAMES;
  if (new SharedData(flags.folder).exists) return wanted;
  const skipped = wanted.filter((suite) => ON_OUTSIDE_DATA.some((name) => name === suite));
  for (const suite of skipped) {
    console.error(
      `Skipped ${suite}: there is no outside data in ${flags.folder}. Name it with --folder.`,
    );
    if (flags.only) process.exitCode = 2;
  }
  return wanted.filter((suite) => !skipped.includes(suite));
}

function extensionFor(suite: SuiteName): Extension | undefined {
  return EXTENSIONS.find(({ suites }) => suites.includes(suite));
}

function has(root: string, { sign }: Extension): boolean {
  return existsSync(join(root, sign));
}

async function runnerFor(root: string): Promise<(suite: SuiteName) => Result[]> {
  const plain = await childScript("suites", root);
  const extended = new Map<Extension, Child>();
  for (const extension of EXTENSIONS) {
    if (has(root, extension)) extended.set(extension, await childScript(extension.script, root));
  }
  const { quick, folder, against } = flags;
  const settings: Settings = { quick, folder, root, isBrief: against !== undefined };
  return (suite) => {
    const extension = extensionFor(suite);
    const child = extension ? extended.get(extension) : plain;
    if (!child) throw new Error(`${root} cannot run the suite ${suite}.`);
    return JSON.parse(child([], suite, JSON.stringify(settings)));
  };
}

function print(text: string): void {
  if (!flags.json) console.log(text);
}

async function measureToday(): Promise<unknown[]> {
  const run = await runnerFor(buildToday());
  const results: unknown[] = [];
  if (!flags.quick) print(RESULT_HEADING);
  for (const suite of suitesToRun()) {
    const rows = run(suite);
    results.push(...rows.map((row) => ({ suite, ...row, meetsTarget: meetsTarget(row) })));
    print(flags.quick ? `${suite}: the results agree` : rows.map(resultLine).join("\n"));
  }
  return results;
}

async function measureAgainst(name: string): Promise<unknown[]> {
  const release = buildRelease(findRelease(name));
  const runRelease = await runnerFor(release);
  const runToday = await runnerFor(buildToday());
  const results: (ComparedRow & { suite: SuiteName })[] = [];
  print(COMPARED_HEADING);
  for (const suite of suitesToRun()) {
    const extension = extensionFor(suite);
    if (extension && !has(release, extension)) {
      console.error(`Skipped ${suite}: ${name} has no ${extension.feature}.`);
      continue;
    }
    const passes = flags.quick || MEASURED_ONCE.includes(suite) ? 1 : flags.passes;
    const rows = compareSuite(
      () => runRelease(suite),
      () => runToday(suite),
      passes,
    );
    results.push(...rows.map((row) => ({ suite, ...row })));
    print(rows.map(comparedLine).join("\n"));
  }
  const worse = results.filter(({ verdict }) => verdict === "worse");
  if (flags.quick) print("\nThe results agree. With --quick, the times mean nothing.");
  else print(`\n${worse.length} of ${results.length} rows are worse than ${name}, beyond noise.`);
  return results;
}

await withReleases(async () => {
  const { against } = flags;
  const results = against === undefined ? await measureToday() : await measureAgainst(against);
  if (flags.json) console.log(JSON.stringify(results, undefined, 2));
});
