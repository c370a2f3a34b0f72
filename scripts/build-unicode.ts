/**
 * Packs the part of Unicode that JavaScript's regular expressions know into one small module. The
 * packages themselves hold 22 MB, and need Node to unpack it. With --check, fails if it is stale.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packMapping, packRanges } from "../src/grammar/unicode/packing.js";
import { UNICODE_DATA, UNICODE_PACKAGE, UNICODE_VERSION } from "./licences.js";

const require = createRequire(import.meta.url);
const properties: Set<string> = require("unicode-canonical-property-names-ecmascript");
const propertyAliases: Map<string, string> = require("unicode-property-aliases-ecmascript");
const valueAliases: Map<
  string,
  Map<string, string>
> = require("unicode-match-property-value-ecmascript/data/mappings.js");

async function load<Data>(path: string): Promise<Data> {
  return (await import(`${UNICODE_PACKAGE}/${path}.mjs`)).default;
}

const index: Record<string, string[]> = await load("index");

/** The packed ranges of each value, under all its names with spaces between them. */
async function packValues(
  folder: string,
  values: readonly string[],
  aliases: ReadonlyMap<string, string>,
): Promise<Record<string, string>> {
  const packed: Record<string, string> = {};
  for (const value of values) {
    const others = [...aliases.keys()].filter((alias) => aliases.get(alias) === value);
    const ranges = await load<{ begin: number; end: number }[]>(`${folder}/${value}/ranges`);
    const names = [...new Set([value, ...others])].join(" ");
    packed[names] = packRanges(ranges.map(({ begin, end }) => [begin, end - 1]));
  }
  return packed;
}

function packProperty(property: string): Promise<Record<string, string>> {
  const aliases = valueAliases.get(property) as Map<string, string>;
  const values = index[property].filter((value) => aliases.has(value));
  return packValues(property, values, aliases);
}

/** Later mappings override earlier ones. */
async function packMappings(...folders: string[]): Promise<string> {
  const joined = new Map<number, number[]>();
  for (const folder of folders) {
    const mapping = await load<Map<number, number | number[]>>(`${folder}/code-points`);
    for (const [code, result] of mapping) joined.set(code, [result].flat());
  }
  return packMapping(joined);
}

const binary = [...properties].filter((property) => !valueAliases.has(property));
const scripts = await packProperty("Script");
const extensions = Object.entries(await packProperty("Script_Extensions"));
const exported = {
  UNICODE_VERSION,
  BINARY_PROPERTIES: await packValues("Binary_Property", binary, propertyAliases),
  GENERAL_CATEGORIES: await packProperty("General_Category"),
  SCRIPTS: scripts,
  // Most scripts have no extension.
  EXTENDED_SCRIPTS: Object.fromEntries(
    extensions.filter(([names, packed]) => scripts[names] !== packed),
  ),
  LOWER_CASE: await packMappings("Simple_Case_Mapping/Lowercase", "Special_Casing/Lowercase"),
  UPPER_CASE: await packMappings("Simple_Case_Mapping/Uppercase", "Special_Casing/Uppercase"),
  SIMPLE_FOLDING: await packMappings("Case_Folding/C", "Case_Folding/S"),
};

const declarations = Object.entries(exported).map(([name, value]) => {
  const type = typeof value === "string" ? "string" : "Record<string, string>";
  return `export const ${name}: ${type} = ${JSON.stringify(value, undefined, 2)};\n`;
});
const header = `// Made by \`npm run build-unicode\` from ${UNICODE_PACKAGE}. Do not edit.
// The data is the Unicode Character Database, © Unicode, Inc., under the Unicode License v3.
`;
const module = [header, ...declarations].join("\n");

if (!process.argv.includes("--check")) {
  writeFileSync(UNICODE_DATA, module);
} else if (readFileSync(UNICODE_DATA, "utf8") !== module) {
  console.error(`Stale: ${UNICODE_DATA}. Run npm run build-unicode.`);
  process.exitCode = 1;
}
