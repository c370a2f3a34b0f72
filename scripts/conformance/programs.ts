/** Texts for the published grammars that have no suite. */
export interface Programs {
  good: string[];
  /** In each, `‸` stands before the first token that no parse can take. */
  damaged: string[];
}

export const ERROR_MARK = "‸";

export const C_PROGRAMS: Programs = {
  good: [
    `/* Euclid */
     static unsigned long gcd(unsigned long a, unsigned long b) {
       while (b != 0) { unsigned long rest = a % b; a = b; b = rest; }
       return a;
     }`,
    `typedef struct node { struct node *next; const char *name; int flags : 3; } node;
     enum colour { RED, GREEN = 0x10, BLUE };
     int (*compare)(const void *, const void *);
     double weights[2][2] = { { 1.5, .5e-3 }, { 2., 1e9f }, };
     extern int printf(const char *, ...);`,
    `int main(argc, argv) int argc; char **argv; {
       node *first = (node *) malloc(sizeof (node) * 2);
       int i;
       for (i = 0; i < argc; i++)
         if (argv[i][0] == '-') if (argv[i][1]) continue; else goto done;
       do first->flags <<= i-- ? ~i & 7 : !i; while (i > 0 && *argv || 0);
     done:
       return printf("%d\\n" "", sizeof i, (long) -i), 0;
     }`,
  ],
  damaged: [
    "int f(void) { return 1 ‸}",
    "int f(void) { a + b ‸= c; }",
    "int f(void) { if (a) b; else c; ‸else d; }",
    "int f(void) { g(1, ‸); }",
    "int ‸while;",
    "struct s { int a; ‸",
  ],
};

export const GRAPHQL_PROGRAMS: Programs = {
  good: [
    "{ shelf { title, author { name } } }",
    `# Keywords are names too.
     query query($first: Int = 10, $tags: [String!]!) @cached {
       type: books(first: $first, near: { x: -1.5e+3, on: true }, note: "a \\"b\\"") {
         ...cover
         ... on Novel @include(if: null) { fragment }
       }
     }
     fragment cover on Book { title }`,
    `"""A "bound" thing"""
     type Book implements Item & Lendable { "Its name" title(short: Boolean = false): String! }
     extend type Book @key
     extend type Book { pages: Int }
     union Found = | Book | Author
     enum Binding { HARD SOFT }
     directive @key on OBJECT | INTERFACE`,
  ],
  damaged: [
    "{ shelf { ‸} }",
    "{ shelf(first: ‸) }",
    "query ($a ‸Int) { b }",
    "type Book { title: String!‸! }",
    "fragment cover ‸Book { title }",
    "extend scalar Date ‸",
  ],
};

export const IMAP_COMMANDS: Programs = {
  good: [
    'a1 LOGIN reader "open sesame"\r\n',
    "a2 select INBOX\r\n",
    "a3 UID FETCH 1:*,7 (FLAGS BODY.PEEK[HEADER.FIELDS (Date From)]<0.512>)\r\n",
    "a4 SEARCH OR SEEN (NOT FLAGGED SINCE 1-Feb-2024)\r\n",
  ],
  damaged: ["a1 LOGIN reader‸\r\n", "a2 FETCH ‸0 FLAGS\r\n", "a3 NOOP‸"],
};
