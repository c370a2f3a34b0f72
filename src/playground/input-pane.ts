import type { EditorView } from "@codemirror/view";
import { whenIdle } from "../editor/when-idle.js";
import { ask } from "./client.js";
import { byId, counted, showStatus } from "./dom.js";
import { createEditor, replaceText, textOf } from "./editor.js";
import { inputExtensions, showTokens } from "./input-editor.js";
import { listProblems, type Problem, underlineProblems } from "./problems.js";
import type { Analysed, InputRequest, Parsed } from "./protocol.js";

const PARSE_MILLISECONDS = 40;

export interface InputListener {
  onEdit(): void;
  onCursor(offset: number): void;
  /** Is given the reason instead if there is no parser. */
  onParsed(parsed: Parsed | string): void;
}

/** The input's editor, with its start rule and its errors. */
export class InputPane {
  readonly editor: EditorView;
  readonly #menu = byId<HTMLSelectElement>("start");
  readonly #scheduleParse = whenIdle(() => this.#parse(), PARSE_MILLISECONDS);
  readonly #listener: InputListener;
  /** The user's choice, which outlasts a moment in which the grammar lacks the rule. */
  #start = "";

  constructor(listener: InputListener) {
    this.#listener = listener;
    this.editor = createEditor(
      byId("input"),
      "Input",
      () => this.#changed(),
      inputExtensions(() => this.#start, listener.onCursor),
    );
    this.#menu.addEventListener("change", () => {
      this.#start = this.#menu.selectedIndex ? this.#menu.value : "";
      this.#changed();
    });
  }

  read(): InputRequest {
    return { input: textOf(this.editor), start: this.#start };
  }

  write({ input, start }: InputRequest): void {
    this.#start = start;
    replaceText(this.editor, input);
    this.#changed();
  }

  useGrammar({ starts }: Analysed): void {
    this.#menu.replaceChildren(
      ...starts.map((name) => new Option(name, name, false, name === this.#start)),
    );
    this.#scheduleParse();
  }

  #changed(): void {
    this.#scheduleParse();
    this.#listener.onEdit();
  }

  async #parse(): Promise<void> {
    const request = this.read();
    const result = await ask("parse", request);
    if (request.input !== textOf(this.editor)) return;
    const { tokens = [], errors = [] } = typeof result === "string" ? {} : result;
    if (typeof result === "string") showStatus("input-status", "", "not parsed");
    else if (errors.length) showStatus("input-status", "error", counted(errors.length, "error"));
    else showStatus("input-status", "good", "✓ accepted");
    showTokens(this.editor, tokens);
    const problems = errors.map(
      ({ start, end, line, column, reason }): Problem => ({
        start,
        end,
        severity: "error",
        heading: `${line}:${column}`,
        message: reason,
      }),
    );
    underlineProblems(this.editor, problems);
    listProblems(this.editor, byId("input-problems"), problems);
    this.#listener.onParsed(result);
  }
}
