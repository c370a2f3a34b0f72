/**
 * JSON by recursive descent: the yardstick for what JavaScript allows. It checks the whole grammar,
 * makes no tokens, and converts strings and numbers with the same code as the JSON example.
 */
import { type Json, setMember, unquote } from "../../src/examples/json.js";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const UPPER_E = 0x45;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const LOWER_E = 0x65;
const LOWER_F = 0x66;
const LOWER_N = 0x6e;
const LOWER_T = 0x74;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const END = -1;

const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})/y;

function fail(offset: number): never {
  throw new SyntaxError(`Not JSON at offset ${offset}.`);
}

/** One read past the end would make V8 compile that place for NaN from then on. */
function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : END;
}

function endOfDigits(text: string, start: number): number {
  let offset = start;
  let code = codeAt(text, offset);
  while (code >= ZERO && code <= NINE) code = codeAt(text, ++offset);
  if (offset === start) fail(offset);
  return offset;
}

function endOfEscape(text: string, start: number): number {
  ESCAPE.lastIndex = start;
  if (!ESCAPE.test(text)) fail(start);
  return ESCAPE.lastIndex;
}

class Reader {
  private offset = 0;

  constructor(private readonly text: string) {}

  document(): Json {
    const value = this.value(this.peek());
    if (this.peek() !== END) fail(this.offset);
    return value;
  }

  /** Skips space, and returns the character that follows it. */
  private peek(): number {
    const { text } = this;
    let { offset } = this;
    let code = codeAt(text, offset);
    if (code > SPACE) return code;
    while (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) {
      code = codeAt(text, ++offset);
    }
    this.offset = offset;
    return code;
  }

  private peekAfterMark(): number {
    this.offset++;
    return this.peek();
  }

  private value(first: number): Json {
    switch (first) {
      case QUOTE:
        return this.string();
      case OPEN_BRACE:
        return this.object();
      case OPEN_BRACKET:
        return this.array();
      case LOWER_T:
        return this.word("true", true);
      case LOWER_F:
        return this.word("false", false);
      case LOWER_N:
        return this.word("null", null);
      default:
        return this.number(first);
    }
  }

  private object(): Json {
    const object: Record<string, Json> = {};
    let code = this.peekAfterMark();
    if (code !== CLOSE_BRACE) {
      for (;;) {
        if (code !== QUOTE) fail(this.offset);
        const key = this.string();
        if (this.peek() !== COLON) fail(this.offset);
        setMember(object, key, this.value(this.peekAfterMark()));
        code = this.peek();
        if (code !== COMMA) break;
        code = this.peekAfterMark();
      }
      if (code !== CLOSE_BRACE) fail(this.offset);
    }
    this.offset++;
    return object;
  }

  private array(): Json {
    const array: Json[] = [];
    let code = this.peekAfterMark();
    if (code !== CLOSE_BRACKET) {
      for (;;) {
        array.push(this.value(code));
        code = this.peek();
        if (code !== COMMA) break;
        code = this.peekAfterMark();
      }
      if (code !== CLOSE_BRACKET) fail(this.offset);
    }
    this.offset++;
    return array;
  }

  private string(): string {
    const { text, offset: start } = this;
    let offset = start + 1;
    for (let code = codeAt(text, offset); code !== QUOTE; code = codeAt(text, offset)) {
      if (code === BACKSLASH) offset = endOfEscape(text, offset);
      else if (code >= SPACE) offset++;
      else fail(offset);
    }
    this.offset = offset + 1;
    return unquote(text.slice(start, offset + 1));
  }

  private number(first: number): number {
    const { text, offset: start } = this;
    let offset = first === MINUS ? start + 1 : start;
    offset = codeAt(text, offset) === ZERO ? offset + 1 : endOfDigits(text, offset);
    if (codeAt(text, offset) === POINT) offset = endOfDigits(text, offset + 1);
    const letter = codeAt(text, offset);
    if (letter === LOWER_E || letter === UPPER_E) {
      const sign = codeAt(text, offset + 1);
      offset = endOfDigits(text, sign === PLUS || sign === MINUS ? offset + 2 : offset + 1);
    }
    this.offset = offset;
    return Number(text.slice(start, offset));
  }

  private word(word: string, value: Json): Json {
    const { text, offset } = this;
    for (let index = 1; index < word.length; index++) {
      if (codeAt(text, offset + index) !== word.charCodeAt(index)) fail(offset);
    }
    this.offset = offset + word.length;
    return value;
  }
}

export function parseJsonByHand(text: string): Json {
  return new Reader(text).document();
}
