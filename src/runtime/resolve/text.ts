import { Action, type Frame, type Hooks, NO_TEXT, type Progress, REPLACE } from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";

/** The slot of all that lies inside a `@text` rule, where no hook is called. */
const INSIDE = "inside";
/** Parts the slot of a `@text` rule from the written rule that it stands in. */
const USER_MARK = "\0";

function openText(_input: Frame, frame: Frame, _host: never, progress: Progress): Frame {
  progress.textStart = progress.nextStart;
  return frame;
}

/** Hooks that see each `@text` rule as one token, and nothing of what is inside it. */
export function withTextRules(hooks: Hooks, symbols: Symbols): Hooks {
  const { tables, names, owners } = symbols;
  const textRules = new Set(tables.RESOLVE?.text);
  if (!textRules.size) return hooks;
  // A generated rule that is not inside its owner's text is a call of that owner.
  const isText = (rule: number): boolean => textRules.has(owners[rule]);
  const isSilent = (rule: number, slot: string): boolean => slot === INSIDE || isText(rule);

  function textFrame(rule: number, marked: string): ReturnType<Hooks["frame"]> {
    // A start rule stands in no other.
    const [slot, user = rule] = marked.split(USER_MARK);
    const onTokens = hooks.token?.(rule, slot) ?? [];
    if (!onTokens.length) return undefined;
    const type = names[rule];
    const userName = names[Number(user)];
    const close = new Action(REPLACE, (_input, frame, host, progress) => {
      const { textStart, lastEnd, nodeStart = 0 } = progress;
      progress.textStart = NO_TEXT;
      // Recovery takes the start away from a text that holds an error.
      if (textStart === NO_TEXT) return frame;
      // An empty text sits right after the last token, but never outside the node that holds it.
      const start = Math.min(textStart, Math.max(lastEnd, nodeStart));
      const end = Math.max(start, lastEnd);
      const token = { type, value: progress.tokenValue(start, end), start, end };
      progress.lastStart = start;
      for (let index = 0; index < onTokens.length; index++) {
        onTokens[index](userName, token, frame, host);
      }
      return frame;
    });
    return { open: new Action(REPLACE, openText), close };
  }

  return {
    frame(rule, slot, isEmpty) {
      if (slot === INSIDE) return undefined;
      return textRules.has(rule) ? textFrame(rule, slot) : hooks.frame(rule, slot, isEmpty);
    },
    wrap: (rule, slot, turn) => (slot === INSIDE ? undefined : hooks.wrap?.(rule, slot, turn)),
    token: (terminal, slot) => (slot === INSIDE ? [] : (hooks.token?.(terminal, slot) ?? [])),
    place: hooks.place,
    slot(rule, alternative, index, inherited) {
      if (isSilent(rule, inherited)) return INSIDE;
      const slot = hooks.slot?.(rule, alternative, index, inherited) ?? "";
      return isText(symbols.alternatives(rule)[alternative][index])
        ? slot + USER_MARK + owners[rule]
        : slot;
    },
    predicted: (rule, lookahead, body, slot) =>
      isSilent(rule, slot) ? undefined : hooks.predicted?.(rule, lookahead, body, slot),
  };
}
