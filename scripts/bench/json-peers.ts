/**
 * The peers' JSON parsers. They share the example's `unquote` and `setMember`, so that only the
 * parsing differs. Chevrotain follows its performance guide: offsets only, lexer optimisations
 * enforced, one parser instance, cached alternatives, and no `_SEP` helpers.
 */
import {
  type CstNode,
  CstParser,
  createToken,
  EmbeddedActionsParser,
  type IOrAlt,
  Lexer,
} from "chevrotain";
import peggy from "peggy";
import { type Json, setMember, unquote } from "../../src/examples/json.js";

export const STRING_PATTERN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in strings.
  /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/;
export const NUMBER_PATTERN = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/;
export const SPACE_PATTERN = /[ \t\n\r]+/;

const LBRACE = createToken({ name: "LBRACE", pattern: "{" });
const RBRACE = createToken({ name: "RBRACE", pattern: "}" });
const LBRACKET = createToken({ name: "LBRACKET", pattern: "[" });
const RBRACKET = createToken({ name: "RBRACKET", pattern: "]" });
const COMMA = createToken({ name: "COMMA", pattern: "," });
const COLON = createToken({ name: "COLON", pattern: ":" });
const TRUE = createToken({ name: "TRUE", pattern: "true" });
const FALSE = createToken({ name: "FALSE", pattern: "false" });
const NULL = createToken({ name: "NULL", pattern: "null" });
const STRING = createToken({ name: "String", pattern: STRING_PATTERN });
const NUMBER = createToken({ name: "Number", pattern: NUMBER_PATTERN });
const SPACE = createToken({ name: "Space", pattern: SPACE_PATTERN, group: Lexer.SKIPPED });
const TOKENS = [
  SPACE,
  STRING,
  NUMBER,
  COMMA,
  COLON,
  LBRACE,
  RBRACE,
  LBRACKET,
  RBRACKET,
  TRUE,
  FALSE,
  NULL,
];
const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });

class ValueParser extends EmbeddedActionsParser {
  #alternatives: IOrAlt<Json>[] | undefined = undefined;

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }

  value = this.RULE("value", (): Json => {
    this.#alternatives ??= [
      { ALT: () => unquote(this.CONSUME(STRING).image) },
      { ALT: () => Number(this.CONSUME(NUMBER).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      {
        ALT: () => {
          this.CONSUME(TRUE);
          return true;
        },
      },
      {
        ALT: () => {
          this.CONSUME(FALSE);
          return false;
        },
      },
      {
        ALT: () => {
          this.CONSUME(NULL);
          return null;
        },
      },
    ];
    return this.OR(this.#alternatives);
  });

  member = this.RULE("member", (object: Record<string, Json>): void => {
    const key = this.CONSUME(STRING).image;
    this.CONSUME(COLON);
    const value = this.SUBRULE(this.value);
    if (!this.RECORDING_PHASE) setMember(object, unquote(key), value);
  });

  object = this.RULE("object", (): Json => {
    const object: Record<string, Json> = {};
    const options: { ARGS: [Record<string, Json>] } = { ARGS: [object] };
    this.CONSUME(LBRACE);
    this.OPTION(() => {
      this.SUBRULE(this.member, options);
      this.MANY(() => {
        this.CONSUME(COMMA);
        this.SUBRULE2(this.member, options);
      });
    });
    this.CONSUME(RBRACE);
    return object;
  });

  array = this.RULE("array", (): Json => {
    const array: Json[] = [];
    this.CONSUME(LBRACKET);
    this.OPTION(() => {
      array.push(this.SUBRULE(this.value));
      this.MANY(() => {
        this.CONSUME(COMMA);
        array.push(this.SUBRULE2(this.value));
      });
    });
    this.CONSUME(RBRACKET);
    return array;
  });
}

class TreeParser extends CstParser {
  #alternatives: IOrAlt<unknown>[] | undefined = undefined;

  constructor() {
    super(TOKENS, { nodeLocationTracking: "onlyOffset" });
    this.performSelfAnalysis();
  }

  value = this.RULE("value", (): void => {
    this.#alternatives ??= [
      ...[STRING, NUMBER].map((token) => ({ ALT: () => this.CONSUME(token) })),
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      ...[TRUE, FALSE, NULL].map((token) => ({ ALT: () => this.CONSUME(token) })),
    ];
    this.OR(this.#alternatives);
  });

  member = this.RULE("member", (): void => {
    this.CONSUME(STRING);
    this.CONSUME(COLON);
    this.SUBRULE(this.value);
  });

  object = this.RULE("object", (): void => {
    this.CONSUME(LBRACE);
    this.OPTION(() => {
      this.SUBRULE(this.member);
      this.MANY(() => {
        this.CONSUME(COMMA);
        this.SUBRULE2(this.member);
      });
    });
    this.CONSUME(RBRACE);
  });

  array = this.RULE("array", (): void => {
    this.CONSUME(LBRACKET);
    this.OPTION(() => {
      this.SUBRULE(this.value);
      this.MANY(() => {
        this.CONSUME(COMMA);
        this.SUBRULE2(this.value);
      });
    });
    this.CONSUME(RBRACKET);
  });
}

function runner<Result>(
  parser: (ValueParser | TreeParser) & { value(): Result },
): (text: string) => Result {
  return (text) => {
    const { tokens, errors } = lexer.tokenize(text);
    parser.input = tokens;
    const result = parser.value() as Result;
    if (errors.length || parser.errors.length) throw new Error("Chevrotain rejected the input.");
    return result;
  };
}

export const chevrotainValues = (): ((text: string) => Json) => runner<Json>(new ValueParser());
export const chevrotainTree = (): ((text: string) => CstNode) => runner<CstNode>(new TreeParser());

const PEGGY_GRAMMAR = String.raw`
document = _ @value
value    = @(string / number / object / array / "true" { return true; } / "false" { return false; } / "null" { return null; }) _
object   = "{" _ members:member|.., "," _| "}" {
  const object = {};
  for (const [key, value] of members) options.setMember(object, key, value);
  return object;
}
member   = @string _ ":" _ @value
array    = "[" _ @value|.., "," _| "]"
string "string" = '"' ([^"\\\0-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"' { return options.unquote(text()); }
number "number" = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { return Number(text()); }
_ "space"       = [ \t\n\r]*
`;

export function generatePeggy(): (text: string) => Json {
  const parser = peggy.generate(PEGGY_GRAMMAR);
  return (text) => parser.parse(text, { unquote, setMember });
}
