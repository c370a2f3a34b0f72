/** Rollup and webpack, set up as a user would. */
import { promisify } from "node:util";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import webpack from "webpack";

/** Rollup alone finds no package, and moo is CommonJS. */
export const rollupPlugins = () => [nodeResolve(), commonjs()];

/** Bundles to out.cjs. */
export function webpackSettings({ root }, { options = {}, rules = [], ...settings }) {
  const test = /\.(ebnf|bnf|abnf|sebnf|iso|sxp)$/;
  return {
    context: root,
    mode: "production",
    optimization: { minimize: false },
    performance: false,
    output: { path: root, filename: "out.cjs" },
    module: { rules: [{ test, loader: "ebnf-ll1/webpack", options }, ...rules] },
    ...settings,
  };
}

export async function runWebpack(place, settings) {
  const stats = await promisify(webpack)(webpackSettings(place, settings));
  return stats.toJson({ all: false, errors: true, warnings: true });
}
