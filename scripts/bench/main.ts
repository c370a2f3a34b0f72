/** `npm run bench`. Each suite runs in a process of its own, and checks its results before timing. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { countFrom } from "../arguments.js";
import { buildRelease, buildToday, findRelease, withReleases } from "../releases.js";
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import { type ComparedRow, compareSuite } from "./against.js";
import { type Child, childScript } from "./child.js";
import { HEADLINE_SUITES, headlineRows } from "./headline.js";
import type { Result, Settings } from "./measure.js";
import {
  EDITING,
  FOLDING,
  MEASURED_ONCE,
  NAMES,
  OF_SPEED,
  ON_OUTSIDE_DATA,
  RESOLVING,
  type SuiteName,
} from "./names.js";
import { LARGE_FLAGS, measureInProcesses } from "./processes.js";
import {
  COMPARED_HEADING,
  comparedLine,
  HEADLINE_HEADING,
  headlineLine,
  meetsTarget,
  RESULT_HEADING,
  resultLine,
} from "./table.js";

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
    sign: "src/examples/json-fold.ts",
    script: "folding-suites",
    suites: FOLDING,
  },
  {
    feature: "@indent",
    sign: "src/grammar/indent.ts",
    script: "indent-suites",
    suites: ["python"],
  },
  {
    feature: "CodeMirror extension",
    sign: "src/codemirror.ts",
    script: "editor-suites",
    suites: EDITING,
  },
];

interface Flags {
  only?: SuiteName[];
  headline?: boolean;
  json?: boolean;
  quick: boolean;
  folder: string;
  against?: string;
  passes: number;
}

const flags = new Command("npm run bench --")
  .addOption(new Option("--only <suites...>", "the suites to run").choices(NAMES))
  .addOption(
    new Option("--headline", "measure only the table of docs/performance.md").conflicts([
      "only",
      "against",
    ]),
  )
  .option("--json", "print the ratios as JSON")
  .option("--quick", "run once on small inputs, only to check the results", false)
  .option("--folder <path>", "the outside data", DEFAULT_FOLDER)
  .option("--against <release>", "measure a release too, named by version or commit")
  .option(
    "--passes <count>",
    "the processes for each size of young generation, or each side of --against",
    countFrom(1),
    3,
  )
  .parse()
  .opts<Flags>();

function suitesToRun(): SuiteName[] {
  const wanted = flags.headline ? HEADLINE_SUITES : (flags.only ?? NAMES);
  if (new SharedData(flags.folder).exists) return wanted;
  const skipped = wanted.filter((suite) => ON_OUTSIDE_DATA.some((name) => name === suite));
  for (const suite of skipped) {
    console.error(
      `Skipped ${suite}: there is no outside data in ${flags.folder}. Name it with --folder.`,
    );
    if (flags.only || flags.headline) process.exitCode = 2;
  }
  return wanted.filter((suite) => !skipped.includes(suite));
}

function extensionFor(suite: SuiteName): Extension | undefined {
  return EXTENSIONS.find(({ suites }) => suites.includes(suite));
}

function has(root: string, { sign }: Extension): boolean {
  return existsSync(join(root, sign));
}

/** Runs a suite once, in a new process. */
type Runner = (suite: SuiteName, nodeFlags?: string[]) => Result[];

async function runnerFor(root: string): Promise<Runner> {
  const plain = await childScript("suites", root);
  const extended = new Map<Extension, Child>();
  for (const extension of EXTENSIONS) {
    if (has(root, extension)) extended.set(extension, await childScript(extension.script, root));
  }
  const { quick, folder, against, headline } = flags;
  return (suite, nodeFlags = []) => {
    const isBrief = against !== undefined || OF_SPEED.includes(suite);
    const settings: Settings = {
      quick,
      folder,
      root,
      isBrief,
      isHeadline: headline,
      hasLargeYoungGeneration: nodeFlags === LARGE_FLAGS,
    };
    const extension = extensionFor(suite);
    const child = extension ? extended.get(extension) : plain;
    if (!child) throw new Error(`${root} cannot run the suite ${suite}.`);
    return JSON.parse(child(nodeFlags, suite, JSON.stringify(settings)));
  };
}

function print(text: string): void {
  if (!flags.json) console.log(text);
}

function measureSuite(run: Runner, suite: SuiteName): Result[] {
  if (flags.quick || !OF_SPEED.includes(suite)) return run(suite);
  return measureInProcesses((nodeFlags) => run(suite, nodeFlags), flags.passes);
}

async function measureToday(): Promise<unknown[]> {
  const run = await runnerFor(buildToday());
  const results: unknown[] = [];
  const headlines: Result[] = [];
  if (!flags.quick) print(RESULT_HEADING);
  for (const suite of suitesToRun()) {
    const rows = measureSuite(run, suite);
    results.push(...rows.map((row) => ({ suite, ...row, meetsTarget: meetsTarget(row) })));
    print(flags.quick ? `${suite}: the results agree` : rows.map(resultLine).join("\n"));
    // In every run, so that --quick finds a row of the manual that is no longer measured.
    headlines.push(...headlineRows(suite, rows));
  }
  if (flags.headline && !flags.quick) {
    print(["", HEADLINE_HEADING, ...headlines.map(headlineLine)].join("\n"));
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
