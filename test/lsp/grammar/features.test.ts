import { describe, expect, test } from "vitest";
import {
  apply,
  askAt,
  IN_EDITOR,
  serverWith,
  shown,
  textAfter,
} from "../../support/grammar-server.js";

const uri = (name) => `${IN_EDITOR}/${name}`;
const G = uri("g.ebnf");
const ABNF = uri("g.abnf");
const EXTRA = uri("g.extra.ebnf");

const SUMS = `/* A sum. */
[1] sum ::= left:term ('+' term)* -> add
term ::= NUMBER | <my group>?
<my group> ::= '(' sum ')'
@external NUMBER
@collapse add term
`;

describe("navigation", () => {
  test("definitions and references cross the files, in any case for ABNF", async () => {
    const client = await serverWith({
      [ABNF]: 'Top = item *ITEM\nitem = "a"\nItem =/ <top>\n',
      [EXTRA]: "@text ITEM\n",
    });
    expect((await askAt(client, "definition", EXTRA, "ITEM")).map(shown)).toEqual([
      "g.abnf 1:0-4",
      "g.abnf 2:0-4",
    ]);
    const context = { includeDeclaration: false };
    expect((await askAt(client, "references", ABNF, "item‸ =", { context })).map(shown)).toEqual([
      "g.abnf 0:6-10",
      "g.abnf 0:12-16",
      "g.extra.ebnf 0:6-10",
    ]);
    expect(await askAt(client, "documentHighlight", ABNF, "item")).toHaveLength(4);
    expect(await askAt(client, "definition", ABNF, '"‸a"')).toBe(null);
  });

  test("the definition that counts comes first", async () => {
    const client = await serverWith({ [G]: "a ::= b\nb ::= 'x'", [EXTRA]: "b ::= 'y'" });
    expect((await askAt(client, "definition", G, "b")).map(shown)).toEqual([
      "g.extra.ebnf 0:0-1",
      "g.ebnf 1:0-1",
    ]);
    expect((await askAt(client, "hover", G, "b")).contents.value).toMatch(/^b ::= 'y'\n/);
  });

  test("the outline is a tree or a list, as the client takes it", async () => {
    const capabilities = {
      textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
    };
    const client = await serverWith({ [G]: SUMS }, { capabilities });
    const tree = await client.ask("documentSymbol", G);
    expect(tree.map(({ name, detail, children }) => [name, detail, children.length])).toEqual([
      ["sum", "rule", 1],
      ["term", "rule", 0],
      ["my group", "rule", 0],
      ["NUMBER", "external", 0],
    ]);
    expect(client.documents.get(G).getText(tree[0].range)).toBe(SUMS.split("\n")[1]);
    const list = await (await serverWith({ [G]: SUMS })).ask("documentSymbol", G);
    expect(list[1]).toMatchObject({ name: "add", containerName: "sum", location: { uri: G } });
  });
});

describe("hover", () => {
  const hoverOf = async (text, needle, name = G, capabilities = {}) =>
    (await askAt(await serverWith({ [name]: text }, { capabilities }), "hover", name, needle))
      ?.contents.value;

  test("it shows the rule, its comment, FIRST and FOLLOW", async () => {
    expect(await hoverOf(SUMS, "'(' ‸sum")).toBe(
      "[1] sum ::= left:term ('+' term)* -> add\n\nA sum.\n\nFIRST   '(' '+' NUMBER _eps\nFOLLOW  ')' _eof",
    );
  });

  test("it says what has no sets, and why", async () => {
    expect(await hoverOf(SUMS, "NUMBER")).toContain("An external terminal");
    expect(await hoverOf("a ::= 'x'\nb ::= 'y'", "b")).toContain("FIRST   'y'\n\nIt has no FOLLOW");
    expect(await hoverOf("a ::= b\nb ::= 'y' (", "b")).toMatch(/^b ::= 'y' \(\n\n.*malformed/);
    expect(await hoverOf("a = digit", "digit", ABNF)).toContain("DIGIT ::= [0-9]\n\nBuilt into");
    expect(await hoverOf("a ::= b", "b")).toBeUndefined();
  });

  test("no text of the grammar acts as Markdown", async () => {
    const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
    const value = await hoverOf("a ::= 'x' /*\n```\n![](x) */ 'y'", "a", G, capabilities);
    expect(value).toMatch(/^````text\na ::= 'x' \/\*\n```\n!\[\]\(x\) \*\/ 'y'\n````\n/);
  });
});

describe("completion", () => {
  /** What the line of the cursor would become. */
  async function completed(marked, name = G) {
    const text = marked.replace("‸", "");
    const client = await serverWith({ [name]: text });
    const position = client.documents.get(name).positionAt(marked.indexOf("‸"));
    const items = await client.ask("completion", name, { position });
    return items.map(
      ({ textEdit }) => textAfter(client, name, [textEdit]).split("\n")[position.line],
    );
  }

  test.each([
    ["a ::= (b‸\n<b c> ::= 'x'", G, "a ::= (<b c>"],
    ["a ::= <b ‸>\n<b c> ::= 'x'", G, "a ::= <b c>"],
    ["a ::= 'x'\n@gr‸", G, "@greedy"],
    ["a ::= 'x' -> ex\n@precedence ‸", G, "@precedence left"],
    ["a ::= 'x' -> ex\n@precedence left e‸", G, "@precedence left ex"],
    ["a = 1*( AL‸", ABNF, "a = 1*( ALPHA"],
    ['a-b = "x"\n; ebnf-ll1: @text ‸', ABNF, "; ebnf-ll1: @text <a-b>"],
    ['a = "x"\n; ebnf-ll1: @‸', ABNF, "; ebnf-ll1: @resolve"],
    ["<a> ::= ‸\n<b> ::= x", uri("g.bnf"), "<a> ::= <b>"],
    ['a = "x", ‸\nlong name = "y";', uri("g.iso"), 'a = "x", long name'],
    ['a = "x", long n‸\nlong name = "y";', uri("g.iso"), 'a = "x", long name'],
    ["a ::= e e.l‸\ne.list ::= 'x'", G, "a ::= e e.list"],
    ["a ::= e.‸\ne.list ::= 'x'", G, "a ::= e.list"],
    ["Text\n\n```ebnf\na ::= ‸\nb ::= 'x'\n```", uri("g.md"), "a ::= b"],
  ])("%j", async (marked, name, line) => {
    expect(await completed(marked, name)).toContain(line);
  });

  test.each([
    ["a ::= 'x‸'", G],
    ["a ::= 'x ‸", G],
    ["a ::= [a‸]", G],
    ["a ::= 'x' // a‸", G],
    ['a = "x"\n@‸', ABNF],
    ["Text a‸\n\n```ebnf\na ::= 'x'\n```", uri("g.md")],
  ])("nothing in %j", async (marked, name) => {
    expect(await completed(marked, name)).toEqual([]);
  });
});

describe("colours", () => {
  const coloursOf = async (text, name = G) =>
    (await (await serverWith({ [name]: text })).colours(name))
      .filter(({ type }) => type !== "operator")
      .map(({ text, type, modifiers }) => [text, type, ...modifiers].join("·"));

  test("each kind of token has its own", async () => {
    const text = "\ufeff/* 😀\r\n */ a ::= x:'😀' B{2} c -> n\r\nB ::= [a-z]\r\n@resolve all";
    expect(await coloursOf(text)).toEqual([
      "/* 😀·comment",
      " */·comment",
      "a·function·declaration",
      "x:·property",
      "'😀'·string",
      "B·type",
      "{2}·number",
      "c·variable",
      "n·enumMember·declaration",
      "B·type·declaration",
      "[a-z]·regexp",
      "@resolve·keyword",
      "all·keyword",
    ]);
  });

  test("a pragma is code, and a document's prose has none", async () => {
    const text = 'Use `a`.\n\n```abnf\na ; why\n = 2SP "x\n; ebnf-ll1: @text a\n```\n';
    expect(await coloursOf(text, uri("g.md"))).toEqual([
      "a·function·declaration",
      "; why·comment",
      "2·number",
      "SP·type·defaultLibrary",
      '"x·string',
      "; ebnf-ll1:·comment",
      "@text·keyword",
      "a·function",
    ]);
  });
});

describe("rename", () => {
  async function renamed(files, needle, newName) {
    const client = await serverWith(files);
    return apply(client, await askAt(client, "rename", Object.keys(files)[0], needle, { newName }));
  }

  test("it reaches directives, pragmas and the additions, and brackets a name where it must", async () => {
    const files = {
      [ABNF]: '\ufeffa = b *B "b" ; b\r\nb = "x"\r\n; ebnf-ll1: @greedy b\r\n',
      [EXTRA]: "c ::= b:b <b>\n@text B\n",
    };
    expect(await renamed(files, "b", "new-b")).toEqual([
      '\ufeffa = new-b *new-b "b" ; b\r\nnew-b = "x"\r\n; ebnf-ll1: @greedy <new-b>\r\n',
      "c ::= b:<new-b> <new-b>\n@text <new-b>\n",
    ]);
  });

  test.each([
    [
      "left ::= left '+' left | 'x'\n@precedence left '+'",
      "g.ebnf",
      "left",
      "e ::= e '+' e | 'x'\n@precedence left '+'",
    ],
    ["a ::= 'x' -> n | 'y'\n@collapse n", "g.ebnf", "> ‸n", "a ::= 'x' -> e | 'y'\n@collapse e"],
    ["<s> ::= if <if>\n<if> ::= if", "g.bnf", "<‸if", "<s> ::= if <e>\n<e> ::= if"],
    [
      "s = a b x-a;\na b = 'x';\na = 'y'; x = 'z';",
      "g.iso",
      "x-‸a",
      "s = a b x-e;\na b = 'x';\ne = 'y'; x = 'z';",
    ],
    ["s = a 0<a>\na = %x20", "g.abnf", "a", "s = e 0<e>\ne = %x20"],
    ["s ::= boolean_a := a;\na ::= null", "g.bnf", "\n‸a", "s ::= boolean_e := e;\ne ::= null"],
    [
      "s ::= a^X a\n<?TOKENS?>\na ::= 'x'+\na << 'x'",
      "g.ebnf",
      "a",
      "s ::= e^X e\n<?TOKENS?>\ne ::= 'x'+\ne << 'x'",
    ],
    [
      '((rule s (seq seq)) (rule seq (seq "x" "y")))',
      "g.sxp",
      "seq ‸seq",
      '((rule s (seq e)) (rule e (seq "x" "y")))',
    ],
    [
      "`a`\n\n```abnf\na = %x20 a\n```\n\n```abnf\na = %x20 a\n```",
      "g.md",
      "\n‸a",
      "`a`\n\n```abnf\ne = %x20 e\n```\n\n```abnf\ne = %x20 e\n```",
    ],
  ])("only the name changes in %j", async (text, name, needle, expected) => {
    expect(await renamed({ [uri(name)]: text }, needle, "e")).toEqual([expected]);
  });

  test.each([
    ["a ::= b\nb ::= 'x'", G, "b", "already has the name b"],
    ["a ::= b", G, "b", "already has the name b"],
    ["a = b DIGIT\nb = %x20", ABNF, "B", "already has the name b"],
    ["a = DIGIT", ABNF, "digit", "already has the name DIGIT"],
    ["a = %x20", ABNF, "a b", "abnf cannot spell"],
    ["a ::= 'x'", G, "x>y", "w3c cannot spell"],
    ["a ::= 'x'", G, "_eof", "reserved"],
    ["a ::= 'x'", G, " ", "empty"],
    ["a ::= 'x' 'y'", G, "A", "make a terminal of the rule a"],
    ["s ::= a\na ::= 'x' | 'y' s\n@resolve a", G, "all", "change what the grammar means"],
    ["s ::= a word\na ::= x\nt ::= { y }", uri("g.bnf"), "word", "change what the grammar means"],
    ["a ::= ( 'x'", G, "c", "syntax errors first"],
  ])("it is refused in %j", async (text, name, newName, cause) => {
    await expect(renamed({ [name]: text }, "a", newName)).rejects.toThrow(cause);
  });

  test("preparing gives the name without its brackets, or the cause of a refusal", async () => {
    const client = await serverWith({ [G]: SUMS, [uri("h.abnf")]: "a = SP" });
    const { range, placeholder } = await askAt(client, "prepareRename", G, "<my");
    expect([client.documents.get(G).getText(range), placeholder]).toEqual(["my group", "my group"]);
    expect(await askAt(client, "prepareRename", G, "A sum")).toBe(null);
    await expect(askAt(client, "prepareRename", uri("h.abnf"), "SP")).rejects.toThrow("built into");
  });
});

describe("formatting", () => {
  async function formatted(files, options = {}) {
    const client = await serverWith(files, { options });
    const name = Object.keys(files).at(-1);
    return textAfter(client, name, await client.ask("formatting", name, { options: {} }));
  }

  test("it prints as format does, with the file's line breaks and none of the flags", async () => {
    const text = "\ufeffa::=bee|'x' // why\r\nbee::='y'";
    expect(await formatted({ [G]: text }, { resolve: true })).toBe(
      "\ufeffa   ::= bee | 'x' /* why */\r\nbee ::= 'y'\r\n",
    );
  });

  test("where that would lose something, only blanks change", async () => {
    expect(
      await formatted({
        [G]: "a ::= bee\nc ::= 'x'",
        [EXTRA]: "@start  a\nc::=  'y'   'z'  // why\n  | 'w'\nbee ::= c",
      }),
    ).toBe("@start  a\nc   ::= 'y' 'z'  // why\n     | 'w'\nbee ::= c");
    expect(await formatted({ [uri("g.gbnf")]: 'root::=b   "  "\nb ::=  "x"\n' })).toBe(
      'root ::= b "  "\nb    ::= "x"\n',
    );
    expect(await formatted({ [ABNF]: "a  =  0<no  such> %x20\n" })).toBe("a = 0<no  such> %x20\n");
  });

  test.each([
    ["g.ebnf", "// why\n@reserve ID\n\ns ::= 'if' ID\n\nID ::= [a-z]+\n"],
    ["g.ebnf", "s ::= 'a' // usual\n    | 'b' // old\n// | 'c'\n    | 'd'\n"],
    ["g.abnf", 's = "a" ; usual\n  / "b"\n'],
    ["g.bnf", "<s> ::= <d> 'x'\n<d> ::= '0'..'9'\n# ebnf-ll1: @tokens d\n"],
  ])("no comment of %s moves, and no directive goes: %j", async (name, text) => {
    expect(await formatted({ [uri(name)]: text })).toBe(text);
  });

  test("comments above and behind a rule do not keep it from being printed", async () => {
    expect(await formatted({ [G]: "// why\n[1] a::='x'|'y' // how\n// end\n" })).toBe(
      "/* why */\n[1] a ::= 'x' | 'y' /* how */\n\n/* end */\n",
    );
  });

  test.each([
    ["g.md", "Prose.\n\n```ebnf\na::='x'\n```\n"],
    ["g.ebnf", "a::=( 'x'"],
  ])("%s is left alone", async (name, text) => {
    expect(await formatted({ [uri(name)]: text })).toBe(text);
  });
});
