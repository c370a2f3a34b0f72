import type { Surveyor } from "../completion/complete.js";
import type { Tables } from "../format.js";
import type { Machine, MachineExtension } from "../parse/machine.js";
import type { Run, RunExtension } from "../run/run.js";
import { ResolvingDriver } from "./driver.js";
import { Recogniser } from "./general/recogniser.js";
import { Rules } from "./general/rules.js";
import { Moves } from "./moves.js";
import { survey } from "./survey.js";
import { withTextRules } from "./text.js";

const recognisers = /* @__PURE__ */ new WeakMap<Tables, Recogniser>();
const movesOfMachines = /* @__PURE__ */ new WeakMap<Machine, Moves>();

function recogniserOf(machine: Machine): Recogniser {
  const { tables } = machine.symbols;
  const recogniser = recognisers.get(tables) ?? new Recogniser(new Rules(machine));
  recognisers.set(tables, recogniser);
  return recogniser;
}

function driverOf(run: Run): ResolvingDriver {
  const { machine } = run.cursor;
  const recogniser = recogniserOf(machine);
  const moves = movesOfMachines.get(machine) ?? new Moves(machine, recogniser.rules);
  movesOfMachines.set(machine, moves);
  return new ResolvingDriver(run, recogniser, moves);
}

const extension: MachineExtension & RunExtension & Surveyor = {
  adaptHooks: withTextRules,
  engine: driverOf,
  survey(machine, openRun) {
    const open = (): { run: Run; driver: ResolvingDriver } => {
      const run = openRun();
      return { run, driver: run.engine as ResolvingDriver };
    };
    return survey(open, recogniserOf(machine));
  },
};

/**
 * The part of the runtime for `@resolve`, `@characters` and `@text`. A table module that needs it
 * imports it, so no other bundle holds it. Programs do not use it themselves.
 */
export const resolver: object = extension;
