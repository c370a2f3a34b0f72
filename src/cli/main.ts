#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { OUTPUT_NOTATIONS } from "../builder/convert.js";
import { GrammarError } from "../diagnostics/diagnostic.js";
import { FileError } from "../node/files.js";
import { INPUT_NOTATIONS } from "../notations/registry.js";
import { BINARY } from "../runtime/streams/decode.js";
import { build } from "./build.js";
import { check, convert, fix, format, generate, tables } from "./commands.js";
import { MODULE_KINDS } from "./module-kind.js";
import { parse } from "./parse.js";
import { playground } from "./playground.js";
import { Failure, MISUSED, REJECTED, tell, tellDiagnostics } from "./terminal.js";

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const number = Number(text);
    if (/^\d+$/.test(text) && number >= least && number <= most) return number;
    const upperEnd = most < Number.MAX_SAFE_INTEGER ? `to ${most}` : "up";
    throw new InvalidArgumentError(`Give a whole number from ${least} ${upperEnd}.`);
  };
}

function encodingName(text: string): string {
  if (text === BINARY) return text;
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw new InvalidArgumentError("Give an encoding such as windows-1252, shift_jis or utf-16le.");
  }
}

const program = new Command("ebnf-ll1")
  .description("Builds LL(1) parser tables from a grammar as its specification prints it.")
  .version(manifest.version)
  .addHelpText(
    "after",
    "\nExit codes: 0 fine; 1 the grammar or input was rejected; 2 wrong arguments or an unreadable file.",
  )
  .exitOverride();

function command(name: string, description: string): Command {
  const collect = (names: string, earlier: string[] = []): string[] => [...earlier, names];
  return program
    .command(name)
    .description(description)
    .argument(
      "[grammar...]",
      "grammar files, later ones adding to earlier ones; - is standard input",
    )
    .optionsGroup("Grammar options:")
    .addOption(
      new Option("--from <notation>", "the notation, if not to be detected").choices(
        INPUT_NOTATIONS,
      ),
    )
    .option("--start <A,B>", "start rules", collect)
    .option("--pass <expression>", "what is skipped between tokens, in W3C EBNF")
    .option("--tokens <A,B>", "rules to treat as terminals", collect)
    .option("--resolve", "look further wherever one token is not enough")
    .option(
      "--encoding <name>",
      "for files that are neither UTF-8 nor marked by a BOM",
      encodingName,
    )
    .option("--max-nesting <n>", "deepest expression (default: 200)", wholeNumber(1))
    .option("--max-repeat <n>", "largest repeat count (default: 1000)", wholeNumber(1))
    .option("--max-states <n>", "most scanner states (default: 10000)", wholeNumber(1))
    .optionsGroup("Options:");
}

command("build", "write a table module")
  .option(
    "-o, --output <file>",
    "a .ts file, or a .js file with its .d.ts (default: print TypeScript)",
  )
  .addOption(
    new Option(
      "--module <kind>",
      "the kind of module (default: commonjs for .cjs and .cts, and else esm)",
    ).choices(MODULE_KINDS),
  )
  .option("--check", "write nothing, and fail if the output is stale")
  .addOption(
    new Option("--watch", "build again whenever a grammar file changes").conflicts("check"),
  )
  .action(build);

command("tables", "show FIRST, FOLLOW and BRANCH").option("--json", "print JSON").action(tables);

command("parse", "parse a file, and print its tree or all of its errors")
  .requiredOption("-i, --input <file>", "the file to parse; - is standard input")
  .option("-q, --quiet", "print no tree, and use constant memory")
  .option("--json", "print the tree as JSON")
  .option("--trace", "show each prediction and match")
  .option("--max-errors <n>", "most errors to list (default: 100)", wholeNumber(1))
  .option("--max-depth <n>", "most open rules (default: 100000)", wholeNumber(1))
  .option("--max-token-length <n>", "longest token (default: 67108864)", wholeNumber(1, 2 ** 29))
  .option(
    "--max-pending <n>",
    "most tokens that an open choice holds (default: 1000000, or 16000000 characters)",
    wholeNumber(1),
  )
  .option("--max-work <n>", "most extra steps for open choices (default: 10000000)", wholeNumber(1))
  .action(parse);

command("check", "explain why a grammar is not LL(1), or else print it formatted")
  .option("-q, --quiet", "print nothing")
  .option("--json", "print the diagnostics as JSON")
  .option("--decisions", "print JSON that also lists the decisions that look further")
  .action(check);

command("format", "print a grammar formatted in its own notation, LL(1) or not")
  .option("--no-comments", "leave the comments out")
  .action(format);

command("fix", "print an LL(1) grammar for the same language").action(fix);

command("convert", "print a grammar in another notation")
  .addOption(
    new Option("--to <notation>", "the notation to write")
      .choices(OUTPUT_NOTATIONS)
      .makeOptionMandatory(),
  )
  .addOption(new Option("--bnf", "lower to choices and sequences").conflicts(["peg", "ll1"]))
  .addOption(new Option("--peg", "give each nested expression a rule").conflicts("ll1"))
  .option("--ll1", "lower to BNF, with FIRST and FOLLOW")
  .option("--renumber", "give the rules the ids 1, 2, 3…")
  .action(convert);

command("generate", "print random sentences that cover each alternative")
  .option("--count <n>", "how many (default: enough to cover)", wholeNumber(0))
  .option("--seed <n>", "the same seed gives the same sentences (default: 1)", wholeNumber(0))
  .option("--max-tokens <n>", "most tokens in a sentence (default: 40)", wholeNumber(1, 100_000))
  .option("--json", "print a JSON array")
  .action(generate);

command("playground", "edit and try a grammar in the browser")
  .option(
    "--port <n>",
    "the port on 127.0.0.1 (default: 14977, or a free one)",
    wholeNumber(0, 65535),
  )
  .option("--out <folder>", "write the page as static files instead of serving it")
  .action(playground);

command("lsp", "a language server for grammar files, or for the language of the given grammar")
  .option("--stdio", "talk on standard input and output, as it always does")
  .option(
    "--max-token-length <n>",
    "with a grammar: longest token (default: 1000000)",
    wholeNumber(1, 2 ** 29),
  )
  .option("--max-pending <n>", "with a grammar: as for parse", wholeNumber(1))
  .option("--max-work <n>", "with a grammar: as for parse", wholeNumber(1))
  .addOption(new Option("--clientProcessId <pid>", "end when this process does").hideHelp())
  // No other command should wait for the protocol library to load.
  .action(async (paths, options) => (await import("./lsp.js")).lsp(paths, options));

function exitCodeFor(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : MISUSED;
  if (thrown instanceof GrammarError) {
    tellDiagnostics(thrown.diagnostics);
    return REJECTED;
  }
  if (thrown instanceof FileError) {
    tell(thrown.message);
    return MISUSED;
  }
  if (thrown instanceof Failure) {
    tell(thrown.message);
    return thrown.exitCode;
  }
  const { message } = thrown as Error;
  tell(
    thrown instanceof RangeError
      ? `The grammar or input is too large to handle (${message}). Lower the --max-… limits.`
      : `Internal error: ${message}`,
  );
  return REJECTED;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (thrown: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen all that it wants.
    if (thrown.code === "EPIPE") process.exit();
    if (stream === process.stdout) tell(`Cannot write the output: ${thrown.message}`);
    process.exit(MISUSED);
  });
}

try {
  await program.parseAsync();
} catch (thrown) {
  process.exitCode = exitCodeFor(thrown);
}
