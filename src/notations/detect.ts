import type { SourceFile } from "../grammar/model.js";
import { HOME_NOTATION, INPUT_NOTATIONS, type InputNotation, REGISTRY } from "./registry.js";
import type { Verdict } from "./shared/notation.js";
import { outlineOf } from "./shared/outline.js";

/**
 * The notations that a file may be in, likeliest first. The first that reads it without a syntax
 * error wins.
 */
export function candidateNotations({ name, text }: SourceFile): InputNotation[] {
  const byExtension = INPUT_NOTATIONS.find((notation) => {
    const { extension, ownsExtension } = REGISTRY[notation];
    return ownsExtension && name.toLowerCase().endsWith(`.${extension}`);
  });
  if (byExtension) return [byExtension];
  const outline = outlineOf(text);
  const verdicts = INPUT_NOTATIONS.map((notation) => REGISTRY[notation].detect(outline));
  const saying = (verdict: Verdict): InputNotation[] =>
    INPUT_NOTATIONS.filter((_notation, index) => verdicts[index] === verdict);
  if (verdicts.includes("certain")) return saying("certain");
  const likely: InputNotation[] = verdicts.includes("perhaps")
    ? saying("perhaps")
    : [HOME_NOTATION];
  return [...likely, ...saying("failing")];
}
