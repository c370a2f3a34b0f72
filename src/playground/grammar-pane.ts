import { bracketMatching } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import type { Diagnostic, DiagnosticRemedy } from "../diagnostics/diagnostic.js";
import { grammarColours } from "../editor/codemirror/grammar-colours.js";
import { whenIdle } from "../editor/when-idle.js";
import { isError, isRepairable } from "../grammar/problem.js";
import { ask } from "./client.js";
import { byId, counted, showStatus } from "./dom.js";
import { applyChanges, createEditor, replaceText, textOf } from "./editor.js";
import { notify } from "./notices.js";
import { disableRemedies, listProblems, type Problem, underlineProblems } from "./problems.js";
import type { Analysed, GrammarRequest } from "./protocol.js";

const ANALYSIS_MILLISECONDS = 150;

function showVerdict({ diagnostics, tables }: Analysed): void {
  const errors = diagnostics.filter(isError);
  const openCount = tables.filter(({ looksFurther }) => looksFurther).length;
  const verdict = openCount ? `Looks further in ${counted(openCount, "rule")}` : "LL(1)";
  const warnings = diagnostics.length ? `, ${counted(diagnostics.length, "warning")}` : "";
  if (errors.length) showStatus("grammar-status", "error", counted(errors.length, "error"));
  else showStatus("grammar-status", "good", `✓ ${verdict}${warnings}`);
}

/** Drops the last line if it lists the remedies, as the buttons do. */
function withoutAdvice({ message, remedies }: Diagnostic): string {
  const lines = message.split("\n");
  const advice = lines[lines.length - 1].toLowerCase();
  const isListed = ({ title }: DiagnosticRemedy): boolean => advice.includes(title.toLowerCase());
  const isRepeated = lines.length > 1 && remedies.length > 0 && remedies.every(isListed);
  return isRepeated ? lines.slice(0, -1).join("\n") : message;
}

function patternsOf({ lexicon }: Analysed): string {
  return `${lexicon.hasBlockComments} ${lexicon.tokens.map(({ pattern }) => pattern)}`;
}

/** The grammar's editor, with its notation, its problems and their remedies. */
export class GrammarPane {
  readonly #colours = new Compartment();
  readonly editor = createEditor(
    byId("grammar"),
    "Grammar",
    () => this.#changed(),
    this.#colours.of([]),
    bracketMatching(),
  );
  readonly #menu = byId<HTMLSelectElement>("notation");
  readonly #fixButton = byId<HTMLButtonElement>("fix");
  readonly #list = byId("grammar-problems");
  readonly #scheduleAnalysis = whenIdle(() => this.#analyse(), ANALYSIS_MILLISECONDS);
  readonly #onEdit: () => void;
  readonly #onAnalysed: (analysed: Analysed) => void;
  #colouredBy = "";
  /** What the grammar was, if the latest change was a repair. */
  #beforeRepair: GrammarRequest | undefined;

  constructor(onEdit: () => void, onAnalysed: (analysed: Analysed) => void) {
    this.#onEdit = onEdit;
    this.#onAnalysed = onAnalysed;
    this.#menu.addEventListener("change", () => this.#changed());
    this.#fixButton.addEventListener("click", () => this.#fix());
  }

  /** The worker knows the notations, so that the page need not hold their readers. */
  async loadNotations(): Promise<void> {
    const names = await ask("notations", undefined);
    this.#menu.append(new Option("detect", ""), ...names.map((name) => new Option(name)));
  }

  read(): GrammarRequest {
    return { grammar: textOf(this.editor), notation: this.#menu.value };
  }

  write({ grammar, notation }: GrammarRequest): void {
    this.#menu.value = notation;
    if (this.#menu.selectedIndex < 0) this.#menu.value = "";
    replaceText(this.editor, grammar);
    this.#changed();
  }

  #changed(): void {
    this.#beforeRepair = undefined;
    disableRemedies(this.#list);
    this.#scheduleAnalysis();
    this.#onEdit();
  }

  #isCurrent({ grammar, notation }: GrammarRequest): boolean {
    return notation === this.#menu.value && grammar === textOf(this.editor);
  }

  async #analyse(): Promise<void> {
    const request = this.read();
    const analysed = await ask("analyse", request);
    if (!this.#isCurrent(request)) return;
    const { diagnostics, lexicon, notation } = analysed;
    if (patternsOf(analysed) !== this.#colouredBy) {
      this.#colouredBy = patternsOf(analysed);
      this.editor.dispatch({ effects: this.#colours.reconfigure(grammarColours(lexicon)) });
    }
    const problems = diagnostics.map((diagnostic) => this.#toProblem(diagnostic, request));
    underlineProblems(this.editor, problems);
    listProblems(this.editor, this.#list, problems);
    showVerdict(analysed);
    const errors = diagnostics.filter(isError);
    this.#reportRepair(errors.length);
    this.#fixButton.disabled = !errors.some(isRepairable);
    this.#menu.options[0].text = request.notation ? "detect" : `detect (${notation})`;
    this.#onAnalysed(analysed);
  }

  #toProblem(diagnostic: Diagnostic, analysed: GrammarRequest): Problem {
    const { line, column, code, remedies } = diagnostic;
    const offered = remedies.filter(({ kind, edits }) => edits.length || kind === "run-fix");
    return {
      ...diagnostic,
      message: offered.length === remedies.length ? withoutAdvice(diagnostic) : diagnostic.message,
      heading: `${line}:${column} ${code}`,
      remedies: offered.map((remedy) => ({
        title: remedy.title.replace("`ebnf-ll1 fix`", "Fix"),
        apply: () => this.#apply(remedy, analysed),
      })),
    };
  }

  #apply({ kind, edits }: DiagnosticRemedy, analysed: GrammarRequest): void {
    // The offsets hold only for the text that was analysed.
    if (!this.#isCurrent(analysed)) return;
    if (kind === "run-fix") {
      this.#fix();
      return;
    }
    applyChanges(
      this.editor,
      edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
    );
    this.#repaired(analysed);
  }

  async #fix(): Promise<void> {
    const request = this.read();
    const fixed = await ask("fix", request);
    if (!this.#isCurrent(request)) return;
    if (fixed.grammar === request.grammar) {
      notify("Fix could not repair this, and changed nothing.");
      return;
    }
    this.write(fixed);
    this.#repaired(request);
  }

  #repaired(before: GrammarRequest): void {
    this.#beforeRepair = before;
    this.editor.focus();
  }

  /** Only the analysis of the new text can say "Fixed". The next edit takes the notice away. */
  #reportRepair(errorCount: number): void {
    const before = this.#beforeRepair;
    if (!before) return;
    const message = errorCount ? `Changed, with ${counted(errorCount, "error")} left.` : "Fixed.";
    notify(message, { Undo: () => this.write(before) });
  }
}
