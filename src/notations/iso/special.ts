/** The special sequences that spell out characters, such as `? 'A'..'Z' ?` and `? #xA ?`. */
import { classText, codeOf, hexText, LAST_CODE_POINT } from "../../grammar/characters.js";
import type { Expression } from "../../grammar/model.js";

const CHARACTER = String.raw`'[^']'|"[^"]"|(?:#x|0x|U\+)[\dA-Fa-f]+`;
const TO = String.raw`\s*(?:\.\.\.?|[…-])\s*`;
/** Without quotes, only a range within one alphabet is surely no prose. */
const BARE_ENDS = [String.raw`\d`, "[a-z]", "[A-Z]"].map((end) => `(${end})${TO}(${end})`);
const MEMBER = new RegExp(
  String.raw`(?:(${CHARACTER})(?:${TO}(${CHARACTER}))?|${BARE_ENDS.join("|")})(?:$|\s*[|,]\s*(?!$))`,
  "guy",
);
/** One with a range or a hex character, unlike `[optional]`. */
const CLASS = /^\[(?=.*(?:\w-\w|#x))([^\s\\\]]+)\]$/;

function codeIn(written: string): number {
  if (written.length === 1) return codeOf(written);
  if (/^['"]/.test(written)) return codeOf(written.slice(1, -1));
  return Number.parseInt(written.slice(2), 16);
}

/** What the text between the question marks matches; nothing if it is prose. */
export function charactersIn(inside: string): Expression | undefined {
  const text = inside.trim();
  if (/^#x[\da-fA-F]+$/.test(text)) return { op: "hex", text };
  if (/^#x[\da-fA-F]+-#x[\da-fA-F]+$/.test(text)) return { op: "range", text };
  const members = CLASS.exec(text)?.[1];
  if (members) return { op: "range", text: members };

  const matches = [...text.matchAll(MEMBER)];
  if (!text || matches.map(([whole]) => whole).join("") !== text) return undefined;
  const ranges = matches.map((match): [number, number] => {
    const [first, last = first] = match.slice(1).filter(Boolean).map(codeIn);
    return [first, last];
  });
  const [[first, last]] = ranges;
  if (ranges.length === 1 && first === last) return { op: "hex", text: hexText(first) };
  // A code beyond Unicode is kept, to be reported as in any other class.
  const isValid = ranges.flat().every((code) => code <= LAST_CODE_POINT);
  const inHex = ranges.map((range) => range.map(hexText).join("-")).join("");
  return { op: "range", text: isValid ? classText(ranges) : inHex };
}
