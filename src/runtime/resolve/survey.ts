import type { Sighting } from "../completion/complete.js";
import { openRules } from "../completion/complete.js";
import type { Run } from "../run/run.js";
import type { ResolvingDriver } from "./driver.js";
import type { Recogniser } from "./general/recogniser.js";
import type { Front } from "./horizon.js";

/** Opens a parse of the text that is being completed. */
export type OpenDriver = () => { run: Run; driver: ResolvingDriver };

/** The parses before each place of the text, up to its end or to an error that is not repaired. */
function* fronts(
  { horizon, faults }: ResolvingDriver,
  { rules }: Recogniser,
  mayRepair: () => boolean,
): Generator<Front> {
  let last: Front | undefined;
  for (let front = horizon.realFront(); ; front = horizon.advance(front)) {
    if (!front.stacks.threads.length) {
      if (!last || !mayRepair()) return;
      horizon.assume(last);
      faults.handle(horizon, last);
      if (horizon.edits.at(-1)?.place !== last.place) return;
      front = last;
    } else if (front.stacks.isAwake) {
      horizon.assume(front);
      const kind = horizon.kindAt(front.place);
      yield front;
      if (kind === rules.kinds.end) return;
      horizon.place = front.place;
      last = front;
    }
  }
}

/** The rules that the preferred parse has open before a place, if it gave up all the rest there. */
function rulesBefore(
  place: number,
  hasRepairs: boolean,
  open: OpenDriver,
  recogniser: Recogniser,
): string[] {
  const { run, driver } = open();
  const { horizon } = driver;
  const { kinds } = recogniser.rules;
  if (hasRepairs) {
    // The repairs are found again, as only that reads the tape as they need it.
    for (const front of fronts(driver, recogniser, () => true)) {
      if (front.place === place) break;
    }
    horizon.place = 0;
  }
  const cut = { resume: horizon.onTape(place), skipped: { start: 0, end: 0 }, reason: "" };
  horizon.edits.push(
    { ...cut, place, kind: kinds.givingUp },
    { ...cut, place: place + 1, kind: kinds.end },
  );
  driver.parse(place);
  return openRules(run.cursor);
}

/** Each place of a text that some parse reaches, with what all such parses can take there. */
export function* survey(
  open: OpenDriver,
  recogniser: Recogniser,
  mayRepair: () => boolean,
): Generator<Sighting> {
  const { driver } = open();
  const { horizon } = driver;
  for (const { place, stacks } of fronts(driver, recogniser, mayRepair)) {
    const outlook = horizon.outlook(stacks);
    const hasRepairs = horizon.edits.length > 0;
    const rules = (): string[] => rulesBefore(place, hasRepairs, open, recogniser);
    for (const lexeme of horizon.tape.lexemesAt(horizon.onTape(place), outlook)) {
      yield { lexeme, outlook, rules };
    }
  }
}
