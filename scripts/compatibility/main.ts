/** `npm run compatibility`: compares today's package with each release, as a user would see them. */
import { Command } from "commander";
import { countFrom } from "../arguments.js";
import { buildRelease, buildToday, RELEASES, type Release, withReleases } from "../releases.js";
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import { compareBuilding } from "./building.js";
import { compareCommandLines } from "./command-line.js";
import { Comparison } from "./comparison.js";
import { CORRECTIONS } from "./corrections.js";
import { compareExports } from "./exports.js";
import { compareParsing } from "./parsing.js";
import { loadProduct, type Pair } from "./product.js";
import { report } from "./report.js";
import { exampleSubjects, ownSubjects, seededSubjects, sharedSubjects } from "./subjects.js";

const command = new Command("npm run compatibility --")
  .argument("[folder]", "the outside data", DEFAULT_FOLDER)
  .option("--all", "print every difference, not only the smallest", false)
  .option("--seeds <count>", "how many random grammars", countFrom(0), 200)
  .parse();
const options = command.opts<{ all: boolean; seeds: number }>();
const data = new SharedData(command.processedArgs[0]);

async function compareProducts(release: Release, products: Pair): Promise<Comparison> {
  const comparison = new Comparison(release, CORRECTIONS);
  compareExports(products, comparison);
  await compareCommandLines(products, comparison);
  const subjects = [
    ...ownSubjects(products.before),
    ...seededSubjects(release, options.seeds),
    ...exampleSubjects([...comparison.explained.keys()]),
  ];
  if (data.exists) subjects.push(...sharedSubjects(data, products.before));
  for (const subject of subjects) {
    compareBuilding(subject, products, comparison);
    await compareParsing(subject, products, comparison);
  }
  return comparison;
}

await withReleases(async () => {
  if (!data.exists) {
    console.error(
      `Skipped the outside suites and grammars: there are none in ${data.folder}. Name their folder: npm run compatibility -- FOLDER`,
    );
  }
  const roots = RELEASES.map(buildRelease);
  const after = await loadProduct(buildToday());
  for (const [index, release] of RELEASES.entries()) {
    const before = await loadProduct(roots[index]);
    const comparison = await compareProducts(release, { before, after });
    if (!report(release, comparison, options.all)) process.exitCode = 1;
  }
});
