/** Published grammars, set in pages and prose, must read as they do alone. */
import assert from "node:assert/strict";
import { toSources } from "../../src/builder/sources.js";
import { printExpression } from "../../src/grammar/print.js";
import { load } from "../../src/notations/load.js";
import type { SharedData } from "../shared-data.js";
import type { Checks } from "./checks.js";

const PAGE_BREAK =
  "\n\nWriter, et al.   Standards Track   [Page 7]\n\f\nRFC 9999   Syntax   May 2020\n\n";
const PROSE = "What follows isn't hard (see [1]), and a reader may skip it.";
/** Few, so that many breaks fall within rules. */
const LINES_PER_PAGE = 7;

function paged(text: string): string {
  return text
    .split("\n")
    .map((line, index) => ((index + 1) % LINES_PER_PAGE ? `${line}\n` : line + PAGE_BREAK))
    .join("");
}

/** The text, cut at each blank line before a rule. */
function sections(text: string): string[] {
  return text.split(/\n\n(?=[\w-]+ *(?:::)?=)/);
}

function asRfc(text: string): string {
  const body = `${sections(text).join(`\n\n${PROSE}\n\n`)}\n\n${PROSE}\n\n${text}`;
  return `Request for Comments: 9999\n\n${paged(body.replace(/^(?=.)/gm, "   "))}`;
}

function asMarkdown(text: string, info: string): string {
  const blocks = sections(text).map((section) => `${PROSE}\n\n~~~~${info}\n${section}\n~~~~\n`);
  return `# Syntax\n\n${blocks.join("\n")}\n~~~js\nx = 1;\n~~~\n`;
}

function meaningOf(text: string, name = "document"): object {
  const { grammar, problems } = load([{ name, text }]);
  return {
    problems: problems.map(({ cause }) => cause),
    rules: grammar.rules.map((rule) => `${rule.name} ${printExpression(rule.expression)}`),
  };
}

export function checkDocuments(data: SharedData, checks: Checks): void {
  const files = toSources([
    ...["imap-rfc3501", "jsonpath-rfc9535"].map((name) => data.published(`${name}.abnf`)),
    ...["json-rfc8259", "uri-rfc3986", "datetime-rfc3339", "toml"].map((name) =>
      data.grammar(`abnf/${name}.abnf`),
    ),
  ]);
  const settings: Record<string, (text: string) => string> = {
    "with page breaks": paged,
    "in an RFC that collects its rules again": asRfc,
    "in Markdown": (text) => asMarkdown(text, "abnf"),
    "in a Markdown quote": (text) => asMarkdown(text, "abnf").replace(/^/gm, "> "),
  };
  for (const [title, set] of Object.entries(settings)) {
    checks.each(
      `ABNF ${title}`,
      files,
      ({ name, text }) =>
        assert.deepEqual(meaningOf(set(text.replaceAll("\r", ""))), meaningOf(text, name)),
      ({ name }) => name,
    );
  }
  checks.each(
    "Other notations in Markdown",
    ["xml.ebnf", "c.wsn", "dot.ebnf", "python-3.8.txt"],
    (name) => {
      const [{ text }] = toSources(data.published(name));
      const document = `${PROSE}\n\n~~~~ebnf\n${text}\n~~~~\n`;
      assert.deepEqual(meaningOf(document), meaningOf(text));
    },
  );
}
