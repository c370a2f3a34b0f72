import { HoverRequest, MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import type { NameInfo } from "../../editor/grammar/names.js";
import type { RuleSets } from "../../editor/grammar/sets.js";
import { definitionsOf, type Survey } from "../../editor/grammar/survey.js";
import { linesOf } from "../../notations/documents/lines.js";
import type { Session } from "../session.js";
import type { Workspace } from "./workspace.js";

const MOST_LINES = 40;
const MOST_TERMINALS = 200;

/** A paragraph. All that comes from the grammar is `code`, so that none of it acts as Markdown. */
type Block = { readonly code: string } | { readonly prose: string };

const KINDS: Record<NameInfo["kind"], string | undefined> = {
  rule: undefined,
  terminal: "A terminal.",
  external: "An external terminal, which the program supplies.",
  alternative: "The name of an alternative.",
};

function shortened(items: readonly string[], most: number): string[] {
  return items.length > most
    ? [...items.slice(0, most), `… ${items.length - most} more`]
    : [...items];
}

/** The definitions in the last file that has any, as they are written there. */
function ruleText(survey: Survey, name: string): string | undefined {
  const definitions = definitionsOf(survey, name);
  const lines = definitions.flatMap(({ file, mention: { rule } }) => {
    if (!rule || file !== definitions[0].file) return [];
    const { text, grammarText = text } = survey.files[file];
    const column =
      rule.start - 1 - Math.max(...["\n", "\r"].map((end) => text.lastIndexOf(end, rule.start)));
    const indent = new RegExp(`^ {0,${column}}`);
    return linesOf(grammarText.slice(rule.start, rule.end)).map((line) =>
      line.text.replace(indent, ""),
    );
  });
  const written = lines.filter((line) => line.trim());
  return written.length ? shortened(written, MOST_LINES).join("\n") : undefined;
}

function setBlocks(sets: RuleSets | undefined): Block[] {
  if (!sets) return [{ prose: "FIRST and FOLLOW are not known while the grammar is malformed." }];
  const line = (label: string, set: readonly string[]): string =>
    [label.padEnd("FOLLOW ".length), ...shortened(set, MOST_TERMINALS)].join(" ");
  const first = line("FIRST", sets.first);
  if (sets.follow) return [{ code: `${first}\n${line("FOLLOW", sets.follow)}` }];
  return [{ code: first }, { prose: "It has no FOLLOW, as the parser never calls it." }];
}

function asMarkdown(block: Block): string {
  if ("prose" in block) return block.prose;
  const longestRun = (block.code.match(/`+/g) ?? []).reduce(
    (most, run) => Math.max(most, run.length),
    2,
  );
  const fence = "`".repeat(longestRun + 1);
  return `${fence}text\n${block.code}\n${fence}`;
}

function asPlainText(block: Block): string {
  return "prose" in block ? block.prose : block.code;
}

export function addHover(session: Session, workspace: Workspace): ServerCapabilities {
  const formats = session.client.textDocument?.hover?.contentFormat;
  const isMarkdown = Array.isArray(formats) && formats.includes(MarkupKind.Markdown);
  workspace.onNameRequest(HoverRequest.type, async ({ snapshot, survey, file, mention }) => {
    const { name } = mention;
    const info = survey.names.get(name);
    if (!info) return null;
    const rule = info.builtIn ?? ruleText(survey, name);
    const above = info.comments.filter((line) => !rule?.includes(line));
    const description = info.builtIn ? "Built into the notation." : KINDS[info.kind];
    const blocks: Block[] = [
      { code: rule ?? name },
      ...(above.length ? [{ code: shortened(above, MOST_LINES).join("\n") }] : []),
      ...(description ? [{ prose: description }] : []),
      ...(info.kind === "rule" ? setBlocks(await snapshot.run("sets", { name })) : []),
    ];
    const value = blocks.map(isMarkdown ? asMarkdown : asPlainText).join("\n\n");
    const kind = isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
    return { contents: { kind, value }, range: snapshot.rangeOf(file, mention) };
  });
  return { hoverProvider: true };
}
