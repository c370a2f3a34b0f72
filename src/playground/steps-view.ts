import type { Span, TraceEvent } from "../index.js";
import { button, element, showEmpty } from "./dom.js";
import { MOST_SHOWN, type Parsed, type Step } from "./protocol.js";

const MOST_STACK_ROWS = 60;

/** The stack after some events, top last. Each event replaces the top symbol. */
function stackAfter(start: string, events: TraceEvent[]): string[] {
  const stack = ["_eof", start];
  for (const event of events) {
    stack.pop();
    if (event.kind === "predict") stack.push(...[...event.symbols].reverse());
  }
  return stack;
}

function describe(event: Step | undefined, start: string): string {
  if (!event) return `Start with ${start}.`;
  if (event.kind === "match") {
    return `Match ${event.token.type}: ${JSON.stringify(event.token.value)}`;
  }
  const action = event.looksFurther ? "look further, and predict" : "predict";
  return `On ${event.lookahead}, ${action} ${event.rule} → ${event.symbols.join(" ") || "_eps"}`;
}

export function showSteps(
  panel: HTMLElement,
  parsed: Parsed | string,
  onStep: (span: Span | undefined) => void,
): void {
  if (typeof parsed === "string") {
    showEmpty(panel, parsed);
    return;
  }
  const { events, start, firstError } = parsed;
  const slider = element("input", {
    type: "range",
    min: "0",
    max: `${events.length}`,
    value: "0",
    "aria-label": "Step",
  });
  const counter = element("span", { class: "muted" });
  const caption = element("p", { class: "event", role: "status" });
  const stack = element("ol", { class: "stack", "aria-label": "Stack, top first" });
  let ending = "The input is accepted.";
  if (events.length >= MOST_SHOWN) ending = "Later steps are not shown.";
  else if (firstError) ending = `Next comes an error: ${firstError}`;
  const draw = (): void => {
    const count = slider.valueAsNumber;
    const event: Step | undefined = events[count - 1];
    const pushed = event?.kind === "predict" ? event.symbols.length : 0;
    const symbols = stackAfter(start, events.slice(0, count)).reverse().slice(0, MOST_STACK_ROWS);
    counter.textContent = `${count} / ${events.length}`;
    caption.replaceChildren(
      describe(event, start),
      element("br", {}),
      count === events.length ? ending : "",
    );
    stack.replaceChildren(
      ...symbols.map((symbol, index) =>
        element("li", { class: index < pushed ? "pushed" : "" }, symbol),
      ),
    );
    onStep(event?.span);
  };
  const move = (by: number): void => {
    slider.valueAsNumber += by;
    draw();
  };
  slider.addEventListener("input", draw);
  const controls = element(
    "div",
    { class: "stepper" },
    button(() => move(-1), "Back"),
    button(() => move(1), "Next"),
    slider,
    counter,
  );
  panel.replaceChildren(
    controls,
    caption,
    element("div", { class: "muted" }, "Stack, top first"),
    stack,
  );
  draw();
}
