import type { Sighting } from "../completion/complete.js";
import { openRules } from "../completion/complete.js";
import type { Run } from "../run/run.js";
import type { ResolvingDriver } from "./driver.js";
import type { Recogniser } from "./general/recogniser.js";

/** Opens a parse of the text that is being completed. */
export type OpenDriver = () => { run: Run; driver: ResolvingDriver };

/** The rules that the preferred parse has open before a place, if it gave up all the rest there. */
function rulesBefore(place: number, open: OpenDriver, { rules }: Recogniser): string[] {
  const { run, driver } = open();
  const { horizon } = driver;
  const cut = { resume: place, skipped: { start: 0, end: 0 }, reason: "" };
  horizon.edits.push(
    { ...cut, place, kind: rules.kinds.givingUp },
    { ...cut, place: place + 1, kind: rules.kinds.end },
  );
  driver.parse(place);
  return openRules(run.cursor);
}

/** Each place of a text that some parse reaches, with what all such parses can take there. */
export function* survey(open: OpenDriver, recogniser: Recogniser): Generator<Sighting> {
  const { horizon } = open().driver;
  const { kinds } = recogniser.rules;
  for (
    let front = horizon.realFront();
    front.stacks.threads.length;
    front = horizon.advance(front)
  ) {
    if (!front.stacks.isAwake) continue;
    const { place } = front;
    horizon.assume(front);
    const kind = horizon.kindAt(place);
    const outlook = horizon.outlook(front.stacks);
    const rules = (): string[] => rulesBefore(place, open, recogniser);
    for (const lexeme of horizon.tape.lexemesAt(place, outlook)) yield { lexeme, outlook, rules };
    if (kind === kinds.end) return;
    horizon.place = place;
  }
}
