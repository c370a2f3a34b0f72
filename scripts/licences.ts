import { readdirSync, readFileSync } from "node:fs";
import type { Metafile } from "esbuild";

export const UNICODE_VERSION = "17.0.0";
export const UNICODE_PACKAGE = `@unicode/unicode-${UNICODE_VERSION}`;
export const UNICODE_DATA = "src/grammar/unicode/data.ts";
const UNICODE_NOTICE = `Unicode Character Database ${UNICODE_VERSION} (Unicode-3.0), by way of ${UNICODE_PACKAGE} (MIT)

Copyright © Unicode, Inc. The licence is at https://www.unicode.org/license.txt.
`;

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
  const hasUnicode = metafiles.some(({ inputs }) => UNICODE_DATA in inputs);
  const notices = hasUnicode ? [UNICODE_NOTICE] : [];
  return [...[...folders].sort().map(licenceIn), ...notices].join("\n\n");
}
