/** Typing in a long document in Chromium, with our CodeMirror extension and with Lezer. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { compileModule } from "../../src/builder/index.js";
import { findChromium, launchChromium } from "../chromium.js";
import { libraryText, pythonGrammar } from "../python-library.js";
import { type GrammarFile, SharedData } from "../shared-data.js";
import type { Typing, Visit } from "./editor-page.js";
import { jsonInput } from "./inputs.js";
import { exactly, type Result, ratio, type Settings, type Suite, summarise } from "./measure.js";

const LINE_COUNT = 10_000;
const VISIT_COUNT = 9;

interface Subject {
  name: string;
  grammar: GrammarFile[];
  lezerPackage: string;
  text: string;
  /** Matches the indentation of the lines before which the text is typed. */
  site: RegExp;
  typed(indentation: string): string;
}

type Round = Record<"ours" | "lezer", Typing>;

async function pageScript({ grammar, lezerPackage }: Subject, root: string): Promise<string> {
  const tables = compileModule(grammar).javascript.replace("export default ", "const page = ");
  const contents = `${tables}
    import { parser } from "${lezerPackage}";
    import { typeInBoth } from "./scripts/bench/editor-page.js";
    globalThis.typeInBoth = (text, visits) => typeInBoth(page, parser, text, visits);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    alias: { "ebnf-ll1": join(root, "src/index.ts") },
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

/** They are spread evenly over the text. */
function visitsOf({ text, site, typed }: Subject, count: number): Visit[] {
  const sites = [...text.matchAll(site)];
  return Array.from({ length: count }, (_, turn) => {
    const { 0: indentation, index } = sites[Math.floor(((turn + 0.5) * sites.length) / count)];
    return { offset: index + indentation.length, typed: typed(indentation) };
  });
}

async function roundsOf(subject: Subject, { quick, root }: Settings): Promise<Round[]> {
  const visits = visitsOf(subject, quick ? 1 : VISIT_COUNT);
  const content = await pageScript(subject, root);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    await page.addScriptTag({ content });
    return await page.evaluate(`typeInBoth(...${JSON.stringify([subject.text, visits])})`);
  } finally {
    await browser.close();
  }
}

async function measure(subject: Subject, settings: Settings): Promise<Result[]> {
  if (!findChromium()) {
    console.error("Skipped an editor: there is no Chromium. Set CHROMIUM to its path.");
    return [];
  }
  const rounds = await roundsOf(subject, settings);
  for (const [side, typing] of rounds.flatMap((round) => Object.entries(round))) {
    const { errorCounts, isColoured } = typing;
    assert.ok(isColoured, `${side} has not coloured the typed string`);
    assert.ok(errorCounts.some(Boolean), `${side} finds no error in the half-typed text`);
    // Behind these edits Lezer's tree of Python keeps error nodes, though the text is sound.
    if (side === "ours") assert.equal(errorCounts.at(-1), 0, "the finished text has errors");
  }
  const times = (side: keyof Round, until: "parsed" | "diagnosed" | "longestBlock"): number[] =>
    rounds.map((round) => round[side][until]);
  const ours = times("ours", "diagnosed");
  const work = `A key in ${subject.text.split("\n").length} lines of ${subject.name}`;
  const shown = `${work}, to fresh colours and diagnostics`;
  return [
    { work: shown, unit: "× Lezer's time", ...ratio(ours, times("lezer", "diagnosed")) },
    {
      work: shown,
      unit: "× Lezer's time without diagnostics",
      ...ratio(ours, times("lezer", "parsed")),
    },
    { work: shown, unit: "ms", ...summarise(ours) },
    {
      work: `${work}, the page's longest block`,
      unit: "ms",
      ...exactly(Math.max(...times("ours", "longestBlock"))),
      atMost: 50,
    },
  ];
}

export const editor: Suite = (settings) => {
  const items: unknown[] = JSON.parse(jsonInput("indented", { ...settings, quick: false }));
  const linesOf = (item: unknown): number => JSON.stringify(item, undefined, 2).split("\n").length;
  let lineCount = 0;
  const count = items.findIndex((item) => {
    lineCount += linesOf(item);
    return lineCount >= LINE_COUNT;
  });
  const subject: Subject = {
    name: "JSON",
    grammar: [{ name: "json.ebnf", text: readFileSync("grammars/json.ebnf", "utf8") }],
    lezerPackage: "@lezer/json",
    text: JSON.stringify(items.slice(0, count + 1), undefined, 2),
    site: /^ +(?="name")/gm,
    typed: (indentation) => `"key": [1, "typed"],\n${indentation}`,
  };
  return measure(subject, settings);
};

export const pythonEditor: Suite = (settings) => {
  const text = libraryText();
  if (!text) {
    console.error("Skipped python-editor: there is no python3, whose library is the input.");
    return [];
  }
  const subject: Subject = {
    name: "Python",
    grammar: pythonGrammar(new SharedData(settings.folder)),
    lezerPackage: "@lezer/python",
    text,
    site: /^ +(?=return self\b)/gm,
    typed: (indentation) => `total = f(a, "typed")\n${indentation}`,
  };
  return measure(subject, settings);
};
