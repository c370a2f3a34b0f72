/** Makes dist/cjs/ from the ES modules of dist/. */
import { writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { rollup } from "rollup";
import { ALL_ENTRIES, PLUGIN_ENTRIES } from "./entries.js";

/** `require` gives a plugin's function itself, which also has each export, `default` among them. */
const FUNCTION_AS_MODULE = "module.exports = Object.assign(exports.default, exports);";

/** By Rollup, as esbuild cannot split CommonJS, and would put a getter before each shared name. */
export async function buildCommonJs(): Promise<void> {
  const bundle = await rollup({
    input: Object.keys(ALL_ENTRIES).map((name) => `dist/${name}.js`),
    external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id),
    treeshake: false,
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await bundle.write({
    dir: "dist/cjs",
    format: "cjs",
    preserveModules: true,
    exports: "named",
    generatedCode: "es2015",
    footer: ({ name }) => (name in PLUGIN_ENTRIES ? FUNCTION_AS_MODULE : ""),
  });
  await bundle.close();
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
}
