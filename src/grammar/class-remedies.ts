/** Remedies for mistakes in a class of characters. `text` is what stands between its brackets. */
import { classMembers } from "./characters.js";
import { readClass } from "./class-escapes.js";
import type { Place } from "./model.js";
import { placeWithin, type Remedy, replacing } from "./remedy.js";

/** `#00B7` in a class, which is five characters where `#x00B7` was meant. */
export const HEX_WITHOUT_X = /#(?=[A-F]*\d)[\dA-F]{2,}/;
const RANGE_ENDS = /^(#x[\da-fA-F]+|.)-(.+)$/su;
/** ABNF's `%x7A-61`, and BNF's `'z'..'a'`. */
const BARE_RANGES = [
  /^(?<lead>%[bdx])(?<high>[\da-f]+)(?<to>-)(?<low>[\da-f]+)$/i,
  /^(?<high>'.'|".")(?<to>\s*\.{2,3}\s*)(?<low>'.'|".")$/u,
];

export function hexRemedy(text: string, at: Place | undefined): Remedy {
  const corrected = text.replace(new RegExp(HEX_WITHOUT_X, "g"), (hex) => `#x${hex.slice(1)}`);
  const remedy: Remedy = { kind: "correct-hex", title: `Write [${corrected}]` };
  return replacing(remedy, placeWithin(at, `[${text}]`), `[${corrected}]`);
}

/** For a class whose range only comes of a backslash that was meant as an escape. */
export function escapeRemedy(text: string, at: Place | undefined): Remedy | undefined {
  const meant = readClass(text)?.meant;
  if (meant?.op !== "range") return undefined;
  const remedy: Remedy = { kind: "correct-escape", title: `Write [${meant.text}]` };
  return replacing(remedy, placeWithin(at, `[${text}]`), `[${meant.text}]`);
}

/** For a range that its notation writes without brackets. */
function swappedAsWritten(swap: Remedy, at: Place | undefined): Remedy {
  const written = at?.source.text.slice(at.start, at.end) ?? "";
  const form = BARE_RANGES.find((pattern) => pattern.test(written));
  return form ? replacing(swap, at, written.replace(form, "$<lead>$<low>$<to>$<high>")) : swap;
}

/** For the member with the number `index`, which runs backwards. */
export function backwardsRemedies(text: string, index: number, at: Place | undefined): Remedy[] {
  const members = classMembers(text).map((member) => member.text);
  const negation = text.slice(0, text.length - members.join("").length);
  const before = members.slice(0, index);
  const after = members.slice(index + 1);
  const [, high, low] = RANGE_ENDS.exec(members[index]) as string[];

  // In its new place a member may run into a hex character, or be read as the negation.
  const withMembers = (remedy: Remedy, wanted: string[]): Remedy => {
    const changed = negation + wanted.join("");
    const read = classMembers(changed).map((member) => member.text);
    if (JSON.stringify(read) !== JSON.stringify(wanted)) return remedy;
    return replacing(remedy, placeWithin(at, `[${text}]`), `[${changed}]`);
  };
  const swap: Remedy = { kind: "swap-range", title: "Put the lower end first" };
  const move: Remedy = { kind: "move-hyphen", title: "Put the '-' last, as a plain character" };
  const remedies = [
    withMembers(swappedAsWritten(swap, at), [...before, `${low}-${high}`, ...after]),
  ];
  const isPunctuation = !/[\p{L}\p{N}]/u.test(high + low);
  if (isPunctuation) remedies.push(withMembers(move, [...before, high, low, ...after, "-"]));
  return remedies;
}
