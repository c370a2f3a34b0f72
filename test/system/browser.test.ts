import { build } from "esbuild";
import { test } from "vitest";
import ebnf from "../../src/plugin/esbuild.js";
import { project } from "../support/project.js";
import { sees, serve, useChromium, visit } from "./chromium.js";

useChromium();

test("a bundled parser runs under a strict Content-Security-Policy", async () => {
  const { root, read } = project({
    "list.ebnf": "list ::= (WORD | N)*  N ::= [0-9]+  @external WORD  @pass ' '",
    "index.html": '<!doctype html><body><script src="out.js"></script>',
    "main.js": `import { createParser } from "ebnf-ll1"; import tables from "./list.ebnf";
      const show = (_rule, token) => document.body.append(token.type + ";");
      createParser(tables).terminal("WORD", /[a-z]+/, show).terminal("N", show).parse(new TextEncoder().encode("a 1"));`,
  }).install();
  await build({
    absWorkingDir: root,
    entryPoints: ["main.js"],
    outfile: "out.js",
    bundle: true,
    minify: true,
    plugins: [ebnf()],
  });
  const policy =
    "default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'";
  await sees(
    await visit(await serve(read, { "content-security-policy": policy })),
    "body",
    "WORD;N;",
  );
});
