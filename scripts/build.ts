/** Makes dist/: the entry points as ES modules and as CommonJS, their declarations, and the playground. */
import { rmSync, writeFileSync } from "node:fs";
import { buildCommandLine, buildLibrary, buildPlayground, buildRuntime } from "./bundle.js";
import { licencesOf } from "./licences.js";
import { buildCommonJs } from "./package/commonjs.js";
import { buildDeclarations } from "./package/declarations.js";

rmSync("dist", { recursive: true, force: true });

const [library, cli] = await Promise.all([
  buildLibrary(),
  buildCommandLine(),
  buildRuntime(),
  buildPlayground(),
]);
writeFileSync("dist/licences.txt", licencesOf(library, cli));
await buildCommonJs();
buildDeclarations();
