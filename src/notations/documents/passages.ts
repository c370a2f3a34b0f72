/** Tells a document's rules from the examples and prose that resemble them. */
import { references } from "../../grammar/expression.js";
import type { Document } from "../shared/document.js";
import { outlineOf } from "../shared/outline.js";
import { type Line, textOf } from "./lines.js";

/** A fenced block, or a rule in plain text. It begins with a line that is not blank. */
export interface Passage {
  readonly lines: readonly Line[];
  /** Whether the document says that it is grammar. */
  readonly isLabelled?: boolean;
  /** Whether it is set as prose and examples are: within a paragraph, or as `name="value"`. */
  readonly isDoubtful?: boolean;
}

/** What to say of a line that is, or is not, taken for grammar. */
export interface Doubt {
  readonly line: Line;
  readonly cause: string;
}

export interface Selection {
  readonly taken: readonly Passage[];
  readonly doubts: readonly Doubt[];
}

export type ReadText = (text: string) => Document;

interface Candidate {
  readonly passage: Passage;
  readonly usesEquals: boolean;
  readonly defines: readonly string[];
  readonly uses: readonly string[];
  readonly fault?: string;
  /** Whether it is grammar by its own looks. */
  readonly isEvident: boolean;
}

/** What no assignment in an example has: a number, a repeat, a core rule, or a literal among more. */
const SIGN_OF_GRAMMAR =
  /%[xdb][\da-fA-F]|\s\d*[*#]\d*[A-Za-z(<']|=\/|(?<![A-Za-z_])(?:ALPHA|DIGIT|HEXDIG|CRLF|DQUOTE|VCHAR|WSP|SP)\b|''\s*[/|]|[/|]\s*''|'' +[A-Za-z([]|=\s*<>/;

function candidateOf(passage: Passage, read: ReadText): Candidate {
  const text = textOf(passage.lines);
  const { heads, rules, problems } = read(text);
  const usesEquals = outlineOf(text).mark === "=";
  const fault = problems.find(({ code, severity }) => code === "syntax" && severity === "error");
  const code = text.replace(/"[^"\n]*"|'[^'\n]*'/g, "''").replace(/<[^<>\n]*>/g, "<>");
  const looksRight = !usesEquals || (!fault && SIGN_OF_GRAMMAR.test(code));
  return {
    passage,
    usesEquals,
    defines: heads.map(({ name }) => name.toLowerCase()),
    uses: rules
      .flatMap(({ expression }) => references(expression))
      .map(({ name }) => name.toLowerCase()),
    fault: fault?.cause,
    isEvident: passage.isLabelled || (looksRight && !passage.isDoubtful),
  };
}

/** Whether the grammar defines its rules with `=`, as most of its surest passages do. */
function grammarUsesEquals(candidates: readonly Candidate[]): boolean {
  const labelled = candidates.filter(
    ({ passage, defines }) => passage.isLabelled && defines.length,
  );
  const voters = labelled.length ? labelled : candidates.filter(({ isEvident }) => isEvident);
  const votes = voters.flatMap(({ defines, usesEquals }) => defines.map(() => usesEquals));
  return votes.filter(Boolean).length * 2 >= votes.length;
}

/** Takes the passages that are evidently grammar, and those that are tied to others by a name. */
export function selectPassages(passages: readonly Passage[], read: ReadText): Selection {
  const all = passages.map((passage) => candidateOf(passage, read));
  const usesEquals = grammarUsesEquals(all);
  const hasLabels = passages.some(({ isLabelled }) => isLabelled);
  const fits = (one: Candidate): boolean => one.usesEquals === usesEquals || !one.defines.length;
  const sound = all.filter((one) => fits(one) && (one.isEvident || !one.fault));
  const firm = sound.filter(({ passage }) => !passage.isDoubtful);
  const evident = new Set(firm.filter(({ isEvident }) => isEvident).flatMap((one) => one.defines));
  const labelled = new Set(firm.flatMap((one) => (one.passage.isLabelled ? one.defines : [])));
  const defined = new Set(firm.flatMap(({ defines }) => defines));
  const used = new Set(firm.flatMap(({ uses }) => uses));

  function objection({ passage, defines, uses, isEvident }: Candidate): string | undefined {
    if (passage.isLabelled) return undefined;
    if (hasLabels && defines.some((name) => labelled.has(name))) {
      return "a block that is marked as grammar defines the same name";
    }
    if (isEvident) return undefined;
    if (passage.isDoubtful && defines.some((name) => defined.has(name))) {
      return "it is set like prose or an example, and the rule is defined elsewhere";
    }
    const isUsed = defines.some((name) => used.has(name));
    const usesRules = uses.some((name) => defined.has(name));
    if (!usesRules && defines.some((name) => evident.has(name))) {
      return "it reads like an example of a rule that is defined elsewhere";
    }
    if (isUsed || usesRules) return undefined;
    return "no rule uses it and it uses none, so it may be prose or an example";
  }

  const taken: Passage[] = [];
  const doubts: Doubt[] = [];
  const soundOnes = new Set(sound);
  for (const candidate of all) {
    const { passage, fault } = candidate;
    const [line] = passage.lines;
    let reason: string | undefined = "it is not in the notation of the other rules";
    if (soundOnes.has(candidate)) reason = objection(candidate);
    else if (fault && fits(candidate))
      reason = `it does not read as one. ${fault.replace(/\.$/, "")}`;
    if (reason) {
      doubts.push({ line, cause: `This looks like a rule, but is left out: ${reason}.` });
      continue;
    }
    taken.push(passage);
    if (passage.isDoubtful) {
      doubts.push({ line, cause: "This is taken for a rule, but may be prose or an example." });
    } else if (hasLabels && !passage.isLabelled) {
      doubts.push({
        line,
        cause: "This block is taken for grammar, but is not marked as the others are.",
      });
    }
  }
  return { taken, doubts };
}
