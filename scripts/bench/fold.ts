/** JSON to values by `parseFold`, beside the hand-written parser. */
import { foldJson } from "../../src/examples/json-fold.js";
import { MAIN_KINDS } from "./inputs.js";
import { besideHand, raceToValues } from "./json.js";
import { parseJsonByHand } from "./json-by-hand.js";
import type { Suite } from "./measure.js";

export const fold: Suite = (settings) => {
  const parsers = { ours: foldJson, hand: parseJsonByHand };
  const times = MAIN_KINDS.map((kind) => raceToValues(kind, parsers, settings));
  return besideHand("JSON to values by parseFold", times, 1.25);
};
