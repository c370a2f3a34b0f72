import { readdirSync, readFileSync } from "node:fs";
import type { Metafile } from "esbuild";

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function licenceIn(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(`${folder}/${file}`, "utf8") : "";
  return `${name} ${version} (${license})\n\n${text}`;
}

/** The licence of each package that went into these bundles. */
export function licencesOf(...metafiles: Metafile[]): string {
  const folders = new Set<string>();
  for (const path of metafiles.flatMap(({ inputs }) => Object.keys(inputs))) {
    const match = PACKAGE_FOLDER.exec(path);
    if (match) folders.add(match[0]);
  }
  return [...folders].sort().map(licenceIn).join("\n\n");
}
