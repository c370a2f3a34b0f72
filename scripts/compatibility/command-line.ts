/** Compares the exit codes of the command line, and the results that it prints. */
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Comparison } from "./comparison.js";
import type { Pair, Product } from "./product.js";

const FILES = {
  "list.ebnf":
    "list ::= '[' (item (',' item)*)? ']'\nitem ::= NAME | list\nNAME ::= [a-z]+\n@pass ' '\n",
  "conflict.ebnf": "s ::= 'a' 'b' | 'a' 'c'\n",
  "ambiguous.ebnf": "s ::= 'a' s 'a' | 'a'\n",
  "broken.ebnf": "s ::= ('a'\n",
  "words.ebnf": "words ::= word+\nword ::= [a-z]+\n",
  "good.txt": "[a, [b]]",
  "bad.txt": "[a b, [c,, d] e",
  "words.txt": "one two",
};

/** Commands whose standard output is a result that programs may rely on. */
const PRINTING = [
  "check list.ebnf",
  "check - --from w3c",
  "tables list.ebnf --json",
  "parse list.ebnf --input good.txt",
  "parse list.ebnf -i good.txt --json --encoding latin1",
  "parse list.ebnf -i good.txt -q --trace",
  "parse words.ebnf -i words.txt --start words --tokens word --pass #x20",
  "fix conflict.ebnf",
  "convert list.ebnf --to sxp --ll1 --renumber",
  "convert list.ebnf --to iso --bnf",
  "convert list.ebnf --to sebnf --peg",
];

/** Commands of which only the exit code and the files written count. Some build on earlier ones. */
const OTHERS = [
  "--version",
  "build --help",
  "frobnicate",
  "build list.ebnf -o list.js --check",
  "build list.ebnf -o list.js",
  "build list.ebnf --output list.js --check",
  "build conflict.ebnf -o conflict.ts",
  "build list.ebnf -o good.txt/list.ts",
  "build list.ebnf --check --watch",
  "check missing.ebnf",
  "check conflict.ebnf --json",
  "check broken.ebnf -q",
  "check list.ebnf --max-nesting 1 --max-repeat 5 --max-states 50",
  "parse list.ebnf",
  "parse list.ebnf -i bad.txt --max-errors 1 --max-token-length 9",
  "parse list.ebnf -i good.txt --max-depth 1",
  "parse list.ebnf -i missing.txt",
  "fix ambiguous.ebnf",
  "convert list.ebnf --to yacc",
  "generate list.ebnf --count 2 --seed 3 --max-tokens 9 --json",
  "playground list.ebnf --out site",
];

const TIME_LIMIT = 60_000;

function run({ cli }: Product, line: string, cwd: string): Promise<unknown> {
  return new Promise((resolve) => {
    const words = [cli, ...line.split(" ")];
    const child = execFile(process.execPath, words, { cwd, timeout: TIME_LIMIT }, (_, stdout) => {
      const isJson = line.includes("--json") && child.exitCode === 0;
      const files = Object.fromEntries(readdirSync(cwd).map((name) => [name, true]));
      const output = PRINTING.includes(line) ? readOutput(stdout, isJson) : undefined;
      resolve({ exitCode: child.exitCode, output, files });
    });
    // A command that reads no standard input may have ended already.
    child.stdin?.on("error", () => {}).end(FILES["list.ebnf"]);
  });
}

/** JSON is compared as data, so that it may gain fields. */
function readOutput(text: string, isJson: boolean): unknown {
  try {
    return isJson ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function workspace(): string {
  const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  return folder;
}

export async function compareCommandLines(products: Pair, comparison: Comparison): Promise<void> {
  const folders = { before: workspace(), after: workspace() };
  try {
    for (const line of [...PRINTING, ...OTHERS]) {
      const [before, after] = await Promise.all([
        run(products.before, line, folders.before),
        run(products.after, line, folders.after),
      ]);
      comparison.compare({ kind: "command line", action: `ebnf-ll1 ${line}` }, { before, after });
    }
  } finally {
    for (const folder of Object.values(folders)) rmSync(folder, { recursive: true });
  }
}
