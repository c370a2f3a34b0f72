import { button, byId, element } from "./dom.js";

const NOTICE_MILLISECONDS = 8000;

/** Buttons, by their labels. */
type Actions = Record<string, () => void>;

function buttons(actions: Actions): HTMLElement[] {
  return Object.entries(actions).map(([label, act]) => button(act, label));
}

let timer: ReturnType<typeof setTimeout> | undefined;

export function clearNotice(): void {
  clearTimeout(timer);
  byId("notice").replaceChildren();
}

/** Says what has just happened, until the next edit. One that offers nothing also goes by itself. */
export function notify(message: string, actions?: Actions): void {
  clearNotice();
  byId("notice").append(element("span", {}, message.split("\n")[0]), ...buttons(actions ?? {}));
  if (!actions) timer = setTimeout(clearNotice, NOTICE_MILLISECONDS);
}

/** Shows a warning for as long as it holds. */
export function warnWhile(
  holds: boolean,
  id: string,
  message: string,
  actions: Actions = {},
): void {
  const banner = byId(id);
  if (!holds) banner.replaceChildren();
  else if (!banner.hasChildNodes())
    banner.append(element("span", {}, message), ...buttons(actions));
}
