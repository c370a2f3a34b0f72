import type { SourceFile } from "../grammar/model.js";
import { HOME_NOTATION, INPUT_NOTATIONS, type InputNotation, REGISTRY } from "./registry.js";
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
  for (const verdict of ["certain", "perhaps"]) {
    const found = INPUT_NOTATIONS.filter(
      (notation) => REGISTRY[notation].detect(outline) === verdict,
    );
    if (found.length) return found;
  }
  return [HOME_NOTATION];
}
