/** The source of each entry point, by the name of its file in dist/. `exports` in package.json offers them. */

export const RUNTIME_ENTRIES = {
  index: "src/index.ts",
  core: "src/core.ts",
  codemirror: "src/codemirror.ts",
};

/** Each has a function as its default export. */
export const PLUGIN_ENTRIES = {
  esbuild: "src/plugin/esbuild.ts",
  vite: "src/plugin/vite.ts",
  webpack: "src/plugin/webpack.ts",
};

/** Those that hold the builder. */
export const LIBRARY_ENTRIES = { grammar: "src/builder/index.ts", ...PLUGIN_ENTRIES };

export const ALL_ENTRIES = { ...RUNTIME_ENTRIES, ...LIBRARY_ENTRIES };
