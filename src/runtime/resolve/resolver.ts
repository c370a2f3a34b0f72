import type { Surveyor } from "../completion/complete.js";
import type { Tables } from "../format.js";
import type { Machine, MachineExtension } from "../parse/machine.js";
import type { Run, RunExtension } from "../run/run.js";
import { Configurations } from "./configurations.js";
import { ResolvingDriver } from "./driver.js";
import { Recogniser } from "./general/recogniser.js";
import { Rules } from "./general/rules.js";
import { Moves } from "./moves.js";
import { survey } from "./survey.js";
import { withTextRules } from "./text.js";

/** What has been worked out for one machine's hooks. */
interface Folding {
  readonly moves: Moves;
  readonly configurations: Configurations;
}

const recognisers = /* @__PURE__ */ new WeakMap<Tables, Recogniser>();
const foldings = /* @__PURE__ */ new WeakMap<Machine, Folding>();

function recogniserOf(machine: Machine): Recogniser {
  const { tables } = machine.symbols;
  const recogniser = recognisers.get(tables) ?? new Recogniser(new Rules(machine));
  recognisers.set(tables, recogniser);
  return recogniser;
}

function driverOf(run: Run): ResolvingDriver {
  const { machine } = run.cursor;
  const recogniser = recogniserOf(machine);
  let folding = foldings.get(machine);
  if (!folding) {
    const moves = new Moves(machine, recogniser.rules);
    folding = { moves, configurations: new Configurations(moves) };
    foldings.set(machine, folding);
  }
  return new ResolvingDriver(run, recogniser, folding.moves, folding.configurations);
}

const extension: MachineExtension & RunExtension & Surveyor = {
  adaptHooks: withTextRules,
  engine: driverOf,
  survey(machine, openRun, mayRepair) {
    const open = (): { run: Run; driver: ResolvingDriver } => {
      const run = openRun();
      return { run, driver: run.engine as ResolvingDriver };
    };
    return survey(open, recogniserOf(machine), mayRepair);
  },
};

/**
 * The part of the runtime for `@resolve`, `@characters` and `@text`. A table module that needs it
 * imports it, so no other bundle holds it. Programs do not use it themselves.
 */
export const resolver: object = extension;
