/** What a backslash means in a literal or a class under `@escapes`. */
import { classText, codeOf, LAST_CODE_POINT, normalise, type Ranges } from "./characters.js";
import { shorthandRanges } from "./unicode/properties.js";

/** A mistake in the text that was decoded. */
export interface BadEscape {
  readonly start: number;
  readonly end: number;
  readonly cause: string;
  readonly advice: string;
}

/** `text` is as the model holds it. A bad escape stands in it as a `?`. */
export interface Decoded {
  readonly text: string;
  readonly faults: readonly BadEscape[];
}

type Fault = Pick<BadEscape, "cause" | "advice">;

/** One character, or the set that a shorthand such as `\d` stands for. */
type Member = { readonly start: number; readonly end: number; readonly text: string } & (
  | { readonly code: number }
  | { readonly set: Ranges }
);

const CONTROLS: Record<string, number> = { 0: 0, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const PLACEHOLDER = codeOf("?");
const SURROGATE_PAIR = String.raw`\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`;
/** As much as belongs to one escape, whether it is well-formed or not. */
const ESCAPE = String.raw`${SURROGATE_PAIR}|\\(?:[upP]\{[\w= ]*\}?|u[\da-fA-F]{0,4}|x[\da-fA-F]{0,2}|c[A-Za-z]|\d+|.|$)`;
const IN_LITERAL = new RegExp(ESCAPE, "gsu");
const IN_CLASS = new RegExp(String.raw`${ESCAPE}|#x[\da-fA-F]+|.`, "gsu");
const WHOLE_NUMERIC = /^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})$/;
const SET = /^\\[dDsSwWpP]/;
const PLAIN_BACKSLASH = String.raw`For a backslash itself, write \\.`;

/** The character that an escape stands for. */
function characterOf(written: string): number | Fault {
  const letter = written.slice(1);
  if (/^u.{4}\\/.test(letter)) return codeOf(JSON.parse(`"${written}"`));
  if (WHOLE_NUMERIC.test(written)) {
    const code = Number.parseInt(written.slice(2).replace(/[{}]/g, ""), 16);
    if (code <= LAST_CODE_POINT) return code;
    const advice = String.raw`The last code point is \u{10FFFF}.`;
    return { cause: `${written} is beyond Unicode.`, advice };
  }
  if (Object.hasOwn(CONTROLS, letter)) return CONTROLS[letter];
  if (/^c[A-Za-z]$/.test(letter)) return letter.charCodeAt(1) % 32;
  if (/^[^A-Za-z\d]$/u.test(letter)) return codeOf(letter);
  return malformed(written);
}

function malformed(written: string): Fault {
  if (written === "\\") {
    return { cause: "Nothing follows this backslash.", advice: PLAIN_BACKSLASH };
  }
  if (/^\\[xu]/.test(written)) {
    const forms = "\\x41, \\u00e9 or \\u{1F600}";
    return {
      cause: `${written} is not a whole escape.`,
      advice: `A code is written ${forms}. ${PLAIN_BACKSLASH}`,
    };
  }
  if (/^\\\d/.test(written)) {
    const advice = String.raw`Write the code in hex, as in \x1B. ${PLAIN_BACKSLASH}`;
    return { cause: `There are no octal escapes, such as ${written}.`, advice };
  }
  if (SET.test(written)) {
    return {
      cause: `${written} stands for a set of characters, which a literal cannot hold.`,
      advice: `Write the class [${written}]. ${PLAIN_BACKSLASH}`,
    };
  }
  return { cause: `There is no escape ${written}.`, advice: PLAIN_BACKSLASH };
}

export function decodeLiteral(written: string): Decoded {
  const faults: BadEscape[] = [];
  const text = written.replace(IN_LITERAL, (one: string, start: number) => {
    const meant = characterOf(one);
    if (typeof meant === "number") return String.fromCodePoint(meant);
    faults.push({ ...meant, start, end: start + one.length });
    return String.fromCodePoint(PLACEHOLDER);
  });
  return { text, faults };
}

function meaningInClass(text: string): { code: number } | { set: Ranges } | Fault {
  if (SET.test(text)) {
    const set = shorthandRanges(text);
    const advice = String.raw`A property is written as in JavaScript: \p{L}, \p{Script=Greek}.`;
    return set ? { set } : { cause: `${text} names no Unicode property.`, advice };
  }
  const code = text.startsWith("\\") ? characterOf(text) : codeOf(text);
  if (typeof code !== "number") return code;
  if (code <= LAST_CODE_POINT) return { code };
  return { cause: `${text} is beyond Unicode.`, advice: "The last code point is #x10FFFF." };
}

/** `written` is what stands between the brackets. A hyphen beside a set is a plain character. */
export function decodeClass(written: string): Decoded {
  const faults: BadEscape[] = [];
  const negation = /^\^./s.test(written) ? "^" : "";
  const matches = [...written.matchAll(IN_CLASS)].slice(negation.length);
  const members = matches.map(({ 0: text, index: start }): Member => {
    const span = { start, end: start + text.length };
    const meaning = meaningInClass(text);
    if (!("cause" in meaning)) return { ...span, ...meaning, text };
    faults.push({ ...span, ...meaning });
    return { ...span, text, set: [[PLACEHOLDER, PLACEHOLDER]] };
  });
  const parts: Ranges[] = [];
  for (let index = 0; index < members.length; index++) {
    const [first, hyphen, last] = members.slice(index, index + 3);
    if ("set" in first) {
      parts.push(first.set);
    } else if (last && hyphen.text === "-" && "code" in last) {
      index += 2;
      if (first.code > last.code) faults.push(backwards(first, last));
      parts.push([[first.code, Math.max(first.code, last.code)]]);
    } else {
      parts.push([[first.code, first.code]]);
    }
  }
  return { text: negation + classText(normalise(parts.flat())), faults };
}

function backwards(first: Member, last: Member): BadEscape {
  return {
    start: first.start,
    end: last.end,
    cause: `${first.text}-${last.text} runs backwards.`,
    advice: String.raw`Put the lower end first, or write \- for a plain hyphen.`,
  };
}
