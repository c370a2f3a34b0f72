/** Finds out from a project's TypeScript settings which declaration files it can use. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

interface Config {
  readonly extends?: string | string[];
  readonly compilerOptions?: { readonly allowArbitraryExtensions?: boolean };
}

/** Templates split their settings into `tsconfig.app.json` and the like. */
const CONFIG_FILE = /^[jt]sconfig(\..+)?\.json$/;
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/[^\n]*|\/\*.*?\*\//gs;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** A file that cannot be read is for `tsc` to report. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function readConfig(path: string): Config {
  const text = readFileSync(path, "utf8").trim();
  return JSON.parse(text.replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_LAST_COMMA, "$1"));
}

function resolveBase(name: string, from: string): string | undefined {
  const { resolve } = createRequire(from);
  return [name, `${name}.json`, `${name}/tsconfig.json`]
    .map((candidate) => orNothing(() => resolve(candidate)))
    .find((path) => path?.endsWith(".json"));
}

/** A file's own setting wins, and then that of the last file that it extends. */
function settingIn(path: string | undefined, open: readonly string[]): boolean | undefined {
  if (path === undefined || open.includes(path)) return undefined;
  const config = orNothing(() => readConfig(path));
  let setting = config?.compilerOptions?.allowArbitraryExtensions;
  for (const base of [config?.extends ?? []].flat().reverse()) {
    setting ??= settingIn(resolveBase(base, path), [...open, path]);
  }
  return setting;
}

/** Whether the nearest TypeScript settings above a file have `allowArbitraryExtensions`. */
export function allowsArbitraryExtensions(path: string): boolean {
  const folder = dirname(path);
  if (folder === path) return false;
  const configs = (orNothing(() => readdirSync(folder)) ?? []).filter((name) =>
    CONFIG_FILE.test(name),
  );
  if (!configs.length) return allowsArbitraryExtensions(folder);
  return configs.some((name) => settingIn(join(folder, name), []));
}
