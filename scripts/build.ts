/** Makes dist/: the entry points, their declarations, and the playground. */
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { buildCommandLine, buildLibrary, buildPlayground, buildRuntime } from "./bundle.js";
import { licencesOf } from "./licences.js";

rmSync("dist", { recursive: true, force: true });

const [library, cli] = await Promise.all([
  buildLibrary(),
  buildCommandLine(),
  buildRuntime(),
  buildPlayground(),
]);
writeFileSync("dist/licences.txt", licencesOf(library, cli));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });
