/** Checks the project against outside grammars, suites and results: `npm run conformance [folder]`. */
import { DEFAULT_FOLDER, SharedData } from "../shared-data.js";
import { checkAsPrinted } from "./as-printed.js";
import { Checks } from "./checks.js";
import { checkDocuments } from "./documents.js";
import { compareWithGem } from "./gem.js";
import { checkGrammars } from "./grammars.js";
import { checkJavaScript } from "./javascript.js";
import { checkLimits } from "./limits.js";
import { checkLooseDialects } from "./loose.js";
import { checkPublished } from "./published.js";
import { checkPython } from "./python.js";
import { checkRex } from "./rex.js";
import { checkSql } from "./sql.js";
import { runSuites } from "./suites.js";
import { checkTomlValues } from "./toml.js";

const data = new SharedData(process.argv[2] ?? DEFAULT_FOLDER);
const checks = new Checks();
try {
  checkJavaScript(checks);
  for (const run of [
    runSuites,
    compareWithGem,
    checkGrammars,
    checkPublished,
    checkPython,
    checkLooseDialects,
    checkDocuments,
    checkRex,
    checkSql,
    checkAsPrinted,
    checkTomlValues,
    checkLimits,
  ])
    run(data, checks);
  console.log(`conformance: ${checks.passed} passed, ${checks.failed} failed`);
  process.exitCode = checks.failed ? 1 : 0;
} catch (thrown) {
  const { code, path } = thrown as NodeJS.ErrnoException;
  if (code !== "ENOENT") throw thrown;
  console.error(
    `The conformance data is missing: there is no ${path}. Name its folder: npm run conformance -- FOLDER`,
  );
  process.exitCode = 2;
}
