import { build } from "esbuild";
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const GRAMMARS = {
  sum: "e ::= l:e '+' r:e -> sum | N\nN ::= [0-9]+ !'.'\n@precedence left '+'\n",
  open: "s ::= 'a' 'b' | 'a' 'c'\n@resolve all\n",
};

const SUM = `import { createParser } from "ebnf-ll1/core";
  import tables from "./sum.js";
  const parser = createParser<typeof tables, { total: number }>(tables)
    .terminal("N", (_rule, { value }, input) => { input.total = (input.total ?? 0) + Number(value); })
    .production("sum", (input, { total }) => { input.total = total; });
  console.log(parser.parse("1+2+39").total);`;

function consumer(files) {
  const place = project(files).install();
  for (const [name, text] of Object.entries(GRAMMARS)) {
    place.write(`${name}.ebnf`, text);
    expect(place.cli(`build ${name}.ebnf -o ${name}.ts`).status).toBe(0);
  }
  return place;
}

test("the packed core parses, shares its ParseError, and has types that refuse what it lacks", () => {
  const place = consumer({
    "main.ts": `${SUM}
      import { ParseError } from "ebnf-ll1";
      import { compile } from "ebnf-ll1/grammar";
      import open from "./open.js";
      const compiled = createParser(compile(${JSON.stringify(GRAMMARS.sum)}));
      try {
        compiled.production("sum", () => console.log("sum")).parse("1+2+", { recover: false });
      } catch (error) {
        console.log(error instanceof ParseError && error.expected.join());
      }
      export function mistakes() {
        // @ts-expect-error
        createParser(open);
        // @ts-expect-error
        createParser(tables, { recover: true });
        // @ts-expect-error
        parser.parse(new Uint8Array());
        // @ts-expect-error
        parser.stream();
        // @ts-expect-error
        createParser(tables).production("product", () => {});
      }`,
  });
  expect(place.tsc("--module nodenext main.ts").stdout).toBe("");
  expect(place.node("main.js")).toMatchObject({ stdout: "42\nsum\nN\n", stderr: "" });
});

test("a module's parts bring neither moo nor the main entry into a bundle", async () => {
  const place = consumer({ "main.ts": SUM, "full.ts": SUM.replace("/core", "") });
  const namesIn = async (entry) => {
    const outfile = place.path("out.js");
    await build({ entryPoints: [place.path(entry)], bundle: true, format: "esm", outfile });
    expect(place.node("out.js").stdout).toBe("42\n");
    const names =
      /\b(var|function) (compileRules|Recovery|Session|Decoder|LexerScanner|complete)\b/g;
    return new Set(place.read("out.js").match(names));
  };
  expect((await namesIn("full.ts")).size).toBe(6);
  expect(await namesIn("main.ts")).toEqual(new Set());
});
