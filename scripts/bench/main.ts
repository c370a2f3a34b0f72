/** `npm run bench`. Each suite runs in a process of its own, and checks its results before timing. */
import { Command, Option } from "commander";
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import { childScript } from "./child.js";
import type { Result } from "./measure.js";

const SELF_CONTAINED = ["values", "trees", "patterns", "chunks", "scaling", "memory"] as const;
const ON_OUTSIDE_DATA = ["turtle", "sparql", "crowded", "cold", "size", "build", "stream"] as const;
const NAMES = [...SELF_CONTAINED, ...ON_OUTSIDE_DATA];
export type SuiteName = (typeof NAMES)[number];

const options = new Command("npm run bench --")
  .addOption(new Option("--only <suites...>", "the suites to run").choices(NAMES))
  .option("--json", "print the ratios as JSON")
  .option("--quick", "run once on small inputs, only to check the results", false)
  .option("--folder <path>", "the outside data", DEFAULT_FOLDER)
  .parse()
  .opts<{ only?: SuiteName[]; json?: boolean; quick: boolean; folder: string }>();

function meetsTarget({ median, atLeast = -Infinity, atMost = Infinity }: Result): boolean {
  return median >= atLeast && median <= atMost;
}

function tableRow(result: Result): string {
  const { work, unit, median, low, high, atLeast, atMost } = result;
  const round = (value: number): string => `${Number(value.toPrecision(3))}`;
  const target = atLeast ? `≥ ${atLeast}` : atMost ? `≤ ${atMost}` : "";
  const spread = low === high ? "" : `${round(low)}–${round(high)}`;
  return `| ${work} | ${round(median)}${unit.startsWith("×") ? "" : " "}${unit} | ${spread} | ${target}${meetsTarget(result) ? "" : ", missed"} |`;
}

const runSuite = childScript("suites");
const hasData = new SharedData(options.folder).exists;
const results: (Result & { suite: string; meetsTarget: boolean })[] = [];
if (!options.json && !options.quick)
  console.log("| Work | Median | Middle half | Target |\n| --- | --- | --- | --- |");
for (const suite of options.only ?? NAMES) {
  if (!hasData && ON_OUTSIDE_DATA.some((name) => name === suite)) {
    console.error(
      `Skipped ${suite}: there is no outside data in ${options.folder}. Name it with --folder.`,
    );
    if (options.only) process.exitCode = 2;
    continue;
  }
  const rows: Result[] = JSON.parse(runSuite([], suite, JSON.stringify(options)));
  results.push(...rows.map((row) => ({ suite, ...row, meetsTarget: meetsTarget(row) })));
  if (!options.json)
    console.log(options.quick ? `${suite}: the results agree` : rows.map(tableRow).join("\n"));
}
if (options.json) console.log(JSON.stringify(results, undefined, 2));
