import { inspect } from "node:util";
import type { Release } from "../releases.js";
import { type Break, KINDS, type Tally } from "./comparison.js";
import { correctionsFor } from "./corrections/index.js";

const SHOWN_OF_A_KIND = 3;
const LONGEST_TEXT = 600;
const CONTEXT = 60;

function show(value: unknown): string {
  return inspect(value, { depth: 3, breakLength: Infinity, maxStringLength: LONGEST_TEXT });
}

function grammarText({ grammar }: Break): string {
  return grammar?.files.map(({ text }) => text).join("\n") ?? "";
}

function sizeOf(difference: Break): number {
  return grammarText(difference).length + (difference.input?.length ?? 0);
}

/** Long texts are cut to where they part. */
function showBoth({ before, after }: Break): string[] {
  if (typeof before !== "string" || typeof after !== "string") return [show(before), show(after)];
  let shared = 0;
  while (before[shared] === after[shared]) shared++;
  const from = Math.max(0, shared - CONTEXT);
  return [before, after].map(
    (text) => `${from ? "…" : ""}${JSON.stringify(text.slice(from, shared + 2 * CONTEXT))}`,
  );
}

function describe(difference: Break): string {
  const { action, grammar, input, path, usesStoredModule } = difference;
  const lines = [`  ${action}${usesStoredModule ? ", on the release's module" : ""}, at ${path}`];
  if (grammar) {
    const text = grammarText(difference);
    const shownText = text.length <= LONGEST_TEXT ? ` ${JSON.stringify(text)}` : "";
    lines.push(`grammar  ${grammar.name}${shownText}`);
  }
  if (input !== undefined) lines.push(`input    ${show(input)}`);
  const [before, after] = showBoth(difference);
  lines.push(`release  ${before}`, `today    ${after}`);
  return lines.join("\n    ");
}

/** The smallest case of each sort of difference, smallest first. */
function examplesOf(breaks: Break[]): Break[] {
  const bySort = new Map<string, Break>();
  for (const difference of breaks.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const sort = `${difference.action} ${difference.path.replace(/\d+/g, "")}`;
    if (!bySort.has(sort)) bySort.set(sort, difference);
  }
  return [...bySort.values()];
}

/** Prints what the shards found, and returns whether it passed. */
export function report(release: Release, tallies: Tally[], showsAll: boolean): boolean {
  const total = (count: (tally: Tally) => number): number =>
    tallies.reduce((sum, tally) => sum + count(tally), 0);
  const allBreaks = tallies.flatMap(({ breaks }) => breaks);
  let passed = true;
  console.log(`Against ${release.version} (${release.commit}):`);
  for (const kind of KINDS) {
    const asked = total((tally) => tally.asked[kind] ?? 0);
    const breaks = allBreaks.filter((difference) => difference.kind === kind);
    // A kind with no cases has checked nothing.
    const isFine = asked > 0 && breaks.length === 0;
    passed &&= isFine;
    console.log(
      `${isFine ? "ok  " : "FAIL"} ${kind}: ${asked} compared, ${breaks.length} differences`,
    );
    const shown = showsAll ? breaks : examplesOf(breaks).slice(0, SHOWN_OF_A_KIND);
    for (const difference of shown) console.log(describe(difference));
  }
  for (const [index, { reason }] of correctionsFor(release).entries()) {
    const count = total(({ explained }) => explained[index]);
    passed &&= count > 0;
    if (count) console.log(`ok   corrected, in ${count} places: ${reason}`);
    else console.log(`FAIL this correction matches no difference: ${reason}`);
  }
  return passed;
}
