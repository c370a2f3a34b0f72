import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Span } from "../index.js";
import { button, element, fillGradually } from "./dom.js";

export interface Problem extends Span {
  severity: "error" | "warning";
  heading: string;
  message: string;
  remedies?: { title: string; apply(): void }[];
}

function clamp(editor: EditorView, offset: number): number {
  return Math.min(offset, editor.state.doc.length);
}

export function underlineProblems(editor: EditorView, problems: Problem[]): void {
  const marks = problems.map(({ start, end, severity, message }) => ({
    from: clamp(editor, start),
    to: clamp(editor, end),
    severity,
    message,
  }));
  editor.dispatch(setDiagnostics(editor.state, marks));
}

function drawProblem(editor: EditorView, problem: Problem): HTMLElement {
  const { start, severity, heading, message, remedies = [] } = problem;
  const [cause, ...details] = message.split("\n");
  const goThere = (): void => {
    editor.dispatch({ selection: { anchor: clamp(editor, start) }, scrollIntoView: true });
    editor.focus();
  };
  const summary = button(
    goThere,
    element("strong", { class: severity }, heading),
    ` ${cause}`,
    element("span", { class: "details" }, details.join("\n")),
  );
  summary.className = "summary";
  const buttons = remedies.map(({ title, apply }) =>
    Object.assign(button(apply, title), { className: "remedy" }),
  );
  return element("li", {}, summary, element("div", { class: "remedies" }, ...buttons));
}

/** Lists problems as buttons that lead to their places, each above those of its remedies. */
export function listProblems(editor: EditorView, list: HTMLElement, problems: Problem[]): void {
  fillGradually(list, problems, (problem) => drawProblem(editor, problem));
  // The list takes room from the editor, which must not hide the line that is being typed.
  if (editor.hasFocus) editor.dispatch({ scrollIntoView: true });
}

export function disableRemedies(list: HTMLElement): void {
  for (const remedy of list.querySelectorAll<HTMLButtonElement>(".remedy")) {
    remedy.disabled = true;
  }
}
