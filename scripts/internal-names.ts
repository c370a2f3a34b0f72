/**
 * Shortens the names of the runtime's internal properties in dist/, which a user's minifier cannot
 * know to be safe. The parts that `compile` hands to the runtime come from the builder's own copy of
 * it, so both are built with this one map.
 */
import { readFile } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { type Plugin, transform } from "esbuild";

/**
 * Those of a bundle for an LL(1) grammar, most used first. A name that is missing here only costs
 * bytes. `test/system/internal-names.test.ts` checks that each is safe to rename.
 */
const INTERNAL_NAMES = `
  point machine lexeme names performer stop close terminalCount automaton cursor window accepted
  last isFinal rest steps frame base stopRow actions saved nextStart isStopped outlook deletes log
  rows ahead ignoresExpectation isMiss remaining limits recovery lastEnd place consumes slot
  callers action matched columns isTooLong row open sets isNullable hooks step take host
  inserted skippedCount breakFrames context move afterCharacter lastStart textStart onFrame
  onToken followsToken loops owners passActions peek verdict frameStart isStream Recovery
  LexerScanner engine failure withTrace append canContinue wantedEnd tokenValue wrap predicted
  begin mayBeEmpty required hasRoom copiesValues frames perform repairs performBroken seesBroken
  joinPatterns parser currentPatterns openRun borrowed borrowedDepth pieces supervisedHooks
  isPrefix barred competes startRow plainEnd noteError numberOf findStart adaptHooks hasSlots
  expand raise addExcerpt skipTo winner frameStarts endedSpan noteOverrun drive finish onRepair
  Performer survey handlerHooks columnOf joined bytes skipsSilently discard
`
  .trim()
  .split(/\s+/);

const LETTERS = "etnsriolhcufdpmgvwkETSNRIOLHCUFDPMGVWK";

/** A letter, and once those run out a letter and a number. */
function shortName(index: number): string {
  const round = Math.floor(index / LETTERS.length);
  return `${LETTERS[index % LETTERS.length]}${round || ""}`;
}

export const SHORT_NAMES: Readonly<Record<string, string>> = Object.fromEntries(
  INTERNAL_NAMES.map((name, index) => [name, shortName(index)]),
);

const INTERNAL_NAME = new RegExp(`^(?:${INTERNAL_NAMES.join("|")})$`);

/** Compiles the text of one file of src/ to JavaScript with short names. */
export async function withShortNames(source: string, path: string): Promise<string> {
  const { code } = await transform(source, {
    loader: "ts",
    sourcefile: path,
    mangleProps: INTERNAL_NAME,
    mangleCache: SHORT_NAMES,
    tsconfigRaw: {
      compilerOptions: {
        verbatimModuleSyntax: true,
        // The runtime's fields are only assigned. Declaring them too costs bytes and start-up time.
        useDefineForClassFields: !path.startsWith(resolve("src/runtime") + sep),
      },
    },
  });
  return code;
}

/** Renames file by file, so that a bundled library keeps its own properties of the same names. */
export const shortNames: Plugin = {
  name: "short-names",
  setup(plugin) {
    plugin.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!path.startsWith(resolve("src") + sep)) return undefined;
      return { contents: await withShortNames(await readFile(path, "utf8"), path), loader: "ts" };
    });
  },
};
