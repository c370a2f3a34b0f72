import { autocompletion } from "@codemirror/autocomplete";
import { foldGutter, foldKeymap } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { type EditorError, grammarLanguage } from "../codemirror.js";
import { EditorText } from "../editor/codemirror/editor-text.js";
import { whenIdle } from "../editor/when-idle.js";
import type { Span } from "../index.js";
import { ask } from "./client.js";
import { byId, counted, showStatus } from "./dom.js";
import { createEditor, replaceText, textOf } from "./editor.js";
import { linkedText, showLinked } from "./linked-text.js";
import { unpackTables } from "./posted-tables.js";
import { listProblems, type Problem, underlineProblems } from "./problems.js";
import type { Analysed, Parsed } from "./protocol.js";
import type { PageState } from "./state.js";

const PARSE_MILLISECONDS = 40;
const MOST_ERRORS = 100;

type InputState = Pick<PageState, "input" | "start" | "lineEnds">;

export interface InputListener {
  onEdit(): void;
  onCursor(offset: number): void;
  /** Is given the reason instead if there is no parser. */
  onParsed(parsed: Parsed | string): void;
}

function toProblem({ start, end, line, column, reason }: EditorError): Problem {
  return { start, end, severity: "error", heading: `${line}:${column}`, message: reason };
}

/** The input's editor. The package's extension serves it, and the worker makes the tree and the steps. */
export class InputPane {
  readonly editor: EditorView;
  readonly #language = new Compartment();
  readonly #menu = byId<HTMLSelectElement>("start");
  readonly #crlf = byId<HTMLInputElement>("crlf");
  readonly #list = byId("input-problems");
  readonly #scheduleParse = whenIdle(() => this.#parse(), PARSE_MILLISECONDS);
  readonly #listener: InputListener;
  #packedTables: string | undefined;
  /** The user's choice, which outlasts a moment in which the grammar lacks the rule. */
  #start = "";

  constructor(listener: InputListener) {
    this.#listener = listener;
    this.editor = createEditor(
      byId("input"),
      "Input",
      () => this.#changed(),
      this.#language.of([]),
      // The language brings this too, but CodeMirror throws if it is removed just after a key.
      autocompletion(),
      foldGutter(),
      keymap.of(foldKeymap),
      linkedText,
      EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
        // An editor may not be changed while it reports an update.
        if (selectionSet && !docChanged) {
          const offset = this.#text().offsetOf(state.selection.main.head);
          queueMicrotask(() => listener.onCursor(offset));
        }
      }),
    );
    this.#menu.addEventListener("change", () => {
      this.#start = this.#menu.selectedIndex ? this.#menu.value : "";
      this.#configure();
      this.#changed();
    });
    this.#crlf.addEventListener("change", () => {
      this.#configure();
      this.#changed();
    });
  }

  read(): InputState {
    const lineEnds = this.#crlf.checked ? "crlf" : "";
    return { input: textOf(this.editor), start: this.#start, lineEnds };
  }

  /** The start rule and the line ends take effect with the next `useGrammar`. */
  write({ input, start, lineEnds }: InputState): void {
    this.#start = start;
    this.#crlf.checked = lineEnds === "crlf";
    replaceText(this.editor, input);
    this.#changed();
  }

  /** With no grammar, the input is plain text. */
  useGrammar({ starts = [], packedTables }: Partial<Analysed> = {}): void {
    this.#menu.replaceChildren(
      ...starts.map((name) => new Option(name, name, false, name === this.#start)),
    );
    this.#packedTables = packedTables;
    this.#configure();
    this.#scheduleParse();
  }

  /** Highlights a span of the parsed text. */
  link(span: Span | undefined, scrolls = true): void {
    const text = this.#text();
    // The text may have been edited since it was parsed.
    const isInText = span !== undefined && span.end <= text.length;
    showLinked(this.editor, isInText ? text.positionsOf(span) : undefined, scrolls);
  }

  #lineBreak(): "\n" | "\r\n" {
    return this.#crlf.checked ? "\r\n" : "\n";
  }

  #text(): EditorText {
    return new EditorText(this.editor.state.doc, this.#lineBreak());
  }

  #configure(): void {
    const packed = this.#packedTables;
    const language = packed
      ? grammarLanguage(unpackTables(packed), {
          start: this.#menu.value,
          lineBreak: this.#lineBreak(),
          maxErrors: MOST_ERRORS,
          onErrors: (errors) => this.#showErrors(errors),
        })
      : [];
    this.editor.dispatch({ effects: this.#language.reconfigure(language) });
    if (packed) return;
    underlineProblems(this.editor, []);
    listProblems(this.editor, this.#list, []);
    showStatus("input-status", "", "not parsed");
  }

  #showErrors(errors: EditorError[]): void {
    const count = `${counted(errors.length, "error")}${errors.length < MOST_ERRORS ? "" : " or more"}`;
    if (errors.length) showStatus("input-status", "error", count);
    else showStatus("input-status", "good", "✓ accepted");
    listProblems(this.editor, this.#list, errors.map(toProblem));
  }

  #changed(): void {
    this.#scheduleParse();
    this.#listener.onEdit();
  }

  async #parse(): Promise<void> {
    const input = this.#text().toString();
    const result = await ask("parse", { input, start: this.#start });
    if (input === this.#text().toString()) this.#listener.onParsed(result);
  }
}
