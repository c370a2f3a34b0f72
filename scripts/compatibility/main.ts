/** `npm run compatibility`: compares today's package with each release, as a user would see them. */
import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { countFrom } from "../arguments.js";
import { buildRelease, buildToday, RELEASES, withReleases } from "../releases.js";
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import type { Tally } from "./comparison.js";
import { report } from "./report.js";
import type { Shard } from "./shard.js";

const MOST_SHARDS = 4;

const command = new Command("npm run compatibility --")
  .argument("[folder]", "the outside data", DEFAULT_FOLDER)
  .option("--all", "print every difference, not only the smallest", false)
  .option("--seeds <count>", "how many random grammars", countFrom(0), 150)
  .option("--thorough", "use each case of the suites in every way", false)
  .parse();
const { all, seeds, thorough } = command.opts<{ all: boolean; seeds: number; thorough: boolean }>();
const folder: string = command.processedArgs[0];

function run(shard: Shard): Promise<Tally> {
  return new Promise((resolve, reject) => {
    const child = fork("scripts/compatibility/shard.ts", [JSON.stringify(shard)]);
    child.on("message", (tally) => resolve(tally as Tally));
    child.on("close", () => reject(new Error("A comparison ended with no result.")));
  });
}

await withReleases(async () => {
  if (!new SharedData(folder).exists) {
    console.error(
      `Skipped the outside suites and grammars: there are none in ${folder}. Name their folder: npm run compatibility -- FOLDER`,
    );
  }
  const releaseRoots = RELEASES.map(buildRelease);
  const after = buildToday();
  const count = Math.min(availableParallelism(), MOST_SHARDS);
  for (const [position, release] of RELEASES.entries()) {
    const roots = { before: releaseRoots[position], after };
    const job = { count, version: release.version, roots, folder, seeds, thorough };
    const shards = Array.from({ length: count }, (_, index) => run({ ...job, index }));
    if (!report(release, await Promise.all(shards), all)) process.exitCode = 1;
  }
});
