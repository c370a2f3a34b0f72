/**
 * test/published/arrows.ebnf in Chevrotain, with chevrotain-allstar's lookahead. It is tuned as the
 * JSON peer is. Each level of operators is one token type, and `primary` is written in place, so that it makes
 * no node here either.
 */
import { type CstNode, CstParser, createToken, type IOrAlt, Lexer } from "chevrotain";
import { LLStarLookaheadStrategy } from "chevrotain-allstar";

const ADDING = createToken({ name: "ADDING", pattern: /[+-]/ });
const MULTIPLYING = createToken({ name: "MULTIPLYING", pattern: /[*/]/ });
const NAME = createToken({ name: "NAME", pattern: /[a-z][a-z0-9]*/ });
const LET = createToken({ name: "LET", pattern: "let", longer_alt: NAME });
const NUMBER = createToken({ name: "NUMBER", pattern: /[0-9]+/ });
const OPEN = createToken({ name: "OPEN", pattern: "(" });
const CLOSE = createToken({ name: "CLOSE", pattern: ")" });
const COMMA = createToken({ name: "COMMA", pattern: "," });
const SEMICOLON = createToken({ name: "SEMICOLON", pattern: ";" });
const ARROW = createToken({ name: "ARROW", pattern: "=>" });
const EQUALS = createToken({ name: "EQUALS", pattern: "=" });
const SPACE = createToken({ name: "SPACE", pattern: /[ \n]+/, group: Lexer.SKIPPED });
const TOKENS = [
  SPACE,
  LET,
  NAME,
  NUMBER,
  OPEN,
  CLOSE,
  COMMA,
  SEMICOLON,
  ARROW,
  EQUALS,
  ADDING,
  MULTIPLYING,
];

type Alternatives = IOrAlt<unknown>[] | undefined;

class ArrowParser extends CstParser {
  #expressions: Alternatives = undefined;
  #primaries: Alternatives = undefined;
  #items: Alternatives = undefined;

  constructor() {
    super(TOKENS, {
      nodeLocationTracking: "onlyOffset",
      lookaheadStrategy: new LLStarLookaheadStrategy(),
    });
    this.performSelfAnalysis();
  }

  program = this.RULE("program", (): void => {
    this.MANY(() => this.SUBRULE(this.statement));
  });

  statement = this.RULE("statement", (): void => {
    this.OPTION(() => {
      this.CONSUME(LET);
      this.CONSUME(NAME);
      this.CONSUME(EQUALS);
    });
    this.SUBRULE(this.expression);
    this.CONSUME(SEMICOLON);
  });

  expression = this.RULE("expression", (): void => {
    this.#expressions ??= [
      { ALT: () => this.SUBRULE(this.arrow) },
      { ALT: () => this.SUBRULE(this.sum) },
    ];
    this.OR(this.#expressions);
  });

  arrow = this.RULE("arrow", (): void => {
    this.CONSUME(OPEN);
    this.OPTION(() => {
      this.SUBRULE(this.parameter);
      this.MANY(() => {
        this.CONSUME(COMMA);
        this.SUBRULE2(this.parameter);
      });
    });
    this.CONSUME(CLOSE);
    this.CONSUME(ARROW);
    this.SUBRULE(this.expression);
  });

  parameter = this.RULE("parameter", (): void => {
    this.CONSUME(NAME);
    this.OPTION(() => {
      this.CONSUME(EQUALS);
      this.SUBRULE(this.expression);
    });
  });

  sum = this.RULE("sum", (): void => {
    this.SUBRULE(this.product);
    this.MANY(() => {
      this.CONSUME(ADDING);
      this.SUBRULE2(this.product);
    });
  });

  product = this.RULE("product", (): void => {
    this.SUBRULE(this.call);
    this.MANY(() => {
      this.CONSUME(MULTIPLYING);
      this.SUBRULE2(this.call);
    });
  });

  call = this.RULE("call", (): void => {
    this.#primaries ??= [
      { ALT: () => this.CONSUME(NAME) },
      { ALT: () => this.CONSUME(NUMBER) },
      { ALT: () => this.SUBRULE(this.group) },
    ];
    this.OR(this.#primaries);
    this.MANY(() => this.SUBRULE(this.list));
  });

  list = this.RULE("list", (): void => {
    this.CONSUME(OPEN);
    this.OPTION(() => {
      this.SUBRULE(this.expression);
      this.MANY(() => {
        this.CONSUME(COMMA);
        this.SUBRULE2(this.expression);
      });
    });
    this.CONSUME(CLOSE);
  });

  group = this.RULE("group", (): void => {
    this.CONSUME(OPEN);
    this.SUBRULE(this.item);
    this.MANY(() => {
      this.CONSUME(COMMA);
      this.SUBRULE2(this.item);
    });
    this.CONSUME(CLOSE);
  });

  item = this.RULE("item", (): void => {
    this.#items ??= [
      {
        ALT: () => {
          this.CONSUME(NAME);
          this.CONSUME(EQUALS);
          this.SUBRULE(this.expression);
        },
      },
      { ALT: () => this.SUBRULE2(this.expression) },
    ];
    this.OR(this.#items);
  });
}

export function chevrotainArrows(): (text: string) => CstNode {
  const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });
  const parser = new ArrowParser();
  return (text) => {
    const { tokens, errors } = lexer.tokenize(text);
    parser.input = tokens;
    const tree = parser.program();
    const [error] = [...errors, ...parser.errors];
    if (error) throw new Error(error.message);
    return tree;
  };
}
