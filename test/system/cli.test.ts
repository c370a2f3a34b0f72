import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI, project } from "../support/project.js";

const LIST =
  "list ::= item (',' item)*\nitem ::= WORD | '(' list ')'\nWORD ::= [a-zé]+\n@pass [#x20#xA#xD]\n";
const BROKEN = "s ::= 'a' 'b' | 'a' 'c'\n";
const PATIENTLY = { timeout: 30_000 };

const workspace = (files?) =>
  project({ "list.ebnf": LIST, "broken.ebnf": BROKEN, "in.txt": "a, (b)\n", ...files });

function started(root, line) {
  const child = spawn(process.execPath, [CLI, ...line.split(" ")], { cwd: root });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output))
    child[name].on("data", (chunk) => Object.assign(output, { [name]: output[name] + chunk }));
  onTestFinished(() => child.kill());
  return { child, output };
}

describe("check beyond one token", () => {
  test("lists the decisions that look further, and keeps them out of the JSON array", () => {
    const { cli } = workspace();
    expect(cli("check broken.ebnf --resolve")).toMatchObject({
      status: 0,
      stderr:
        "1 decision looks further:\nbroken.ebnf:1:7: 2 tokens: in s, which of 'a' 'b' | 'a' 'c'\n",
    });
    expect(JSON.parse(cli("check broken.ebnf --resolve --json").stdout)).toEqual([]);
    expect(JSON.parse(cli("check broken.ebnf --resolve --decisions").stdout)).toMatchObject({
      diagnostics: [],
      decisions: [{ rule: "s", reach: { kind: "at-most", count: 2 } }],
    });
  });

  test("tells of @resolve all where there are many conflicts", () => {
    const { stderr } = workspace().cli("check", "s ::= 'a' | 'a' 'b' | 'a' 'c' | 'a' 'd'");
    expect(stderr).toMatch(/3 errors\.\n.*all 3 conflicts, add @resolve all, or pass --resolve/);
  });
});

describe("build", () => {
  test("writes TypeScript, or JavaScript with declarations, and checks them", () => {
    const { cli, path, read, write } = workspace();
    expect(cli("build list.ebnf -o out/t.ts --check").status).toBe(1);
    for (const file of ["out/t.ts", "out/u.js"])
      expect(cli(`build list.ebnf -o ${file}`)).toMatchObject({
        status: 0,
        stdout: "",
        stderr: "",
      });
    expect(readdirSync(path("out"))).toEqual(["t.ts", "u.d.ts", "u.js"]);
    expect(cli("build", LIST).stdout).toBe(read("out/t.ts"));
    expect(cli("build list.ebnf -o out/u.js --check").status).toBe(0);
    write("out/u.d.ts", "");
    expect(cli("build list.ebnf -o out/u.js --check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("out/u.d.ts"),
    });
  });

  test("a failure leaves the old module, and no other file", () => {
    const { cli, read, root, path } = workspace({ "t.ts": "old" });
    mkdirSync(path("folder.ts"));
    const before = readdirSync(root);
    expect(cli("build broken.ebnf -o t.ts")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("broken.ebnf:1:17: error[first-first]"),
    });
    expect(cli("build list.ebnf -o folder.ts").status).toBe(2);
    expect([read("t.ts"), readdirSync(root)]).toEqual(["old", before]);
  });

  test("--watch rebuilds, and keeps the last good module", async () => {
    const { root, read, write, path } = workspace();
    const { output } = started(root, "build list.ebnf -o t.ts --watch");
    await expect.poll(() => output.stderr, PATIENTLY).toContain("Built");
    const good = read("t.ts");
    write("list.ebnf", BROKEN);
    await expect.poll(() => output.stderr, PATIENTLY).toMatch(/first-first.*as it was/s);
    expect(read("t.ts")).toBe(good);
    write("draft", "renamed ::= 'a'");
    renameSync(path("draft"), path("list.ebnf"));
    await expect.poll(() => read("t.ts"), PATIENTLY).toContain("renamed");
  });
});

test("tables are readable, or JSON", () => {
  const { cli } = workspace();
  expect(cli("tables list.ebnf").stdout).toContain(
    "item\n  FIRST   '(' WORD\n  FOLLOW  ')' ',' _eof\n  BRANCH  '(' → _item_1\n",
  );
  expect(JSON.parse(cli("tables list.ebnf --json --start item,list").stdout).START).toEqual([
    "item",
    "list",
  ]);
});

describe("parse", () => {
  test("prints the tree, JSON, a trace or nothing", () => {
    const { cli } = workspace();
    expect(cli("parse list.ebnf --input in.txt").stdout).toBe(
      'list 0..6\n  item 0..1\n    WORD "a" 0..1\n  item 3..6\n    list 4..5\n      item 4..5\n        WORD "b" 4..5\n',
    );
    expect(JSON.parse(cli("parse list.ebnf --input - --json", "a").stdout)).toEqual({
      type: "list",
      start: 0,
      end: 1,
      item: [
        { type: "item", start: 0, end: 1, WORD: { type: "WORD", value: "a", start: 0, end: 1 } },
      ],
    });
    expect(cli("parse list.ebnf --input in.txt -q")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(cli("parse list.ebnf --input in.txt -q --trace").stderr).toMatch(
      /predict +list → item _list_1 +on WORD\n.*match +WORD "a"/s,
    );
  });

  test("lists all errors", () => {
    const result = workspace().cli("parse list.ebnf --input -", "a b, c, d,\ne, f,, g, h");
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr.match(/^stdin:\d+:\d+|^\d+ errors/gm)).toEqual([
      "stdin:1:3",
      "stdin:2:6",
      "2 errors",
    ]);
  });

  test("prints a deep tree", () => {
    const { cli } = workspace({ "deep.txt": `${"(".repeat(20_000)}a${")".repeat(20_000)}` });
    for (const flag of ["", " --json"])
      expect(cli(`parse list.ebnf --input deep.txt${flag}`)).toMatchObject({
        status: 0,
        stderr: "",
      });
    expect(cli("parse list.ebnf --input deep.txt --max-depth 9").stderr).toContain(
      "more than 9 rules",
    );
  });

  test("takes --from, --tokens, --start and --pass", () => {
    const { cli } = workspace({ g: "pair = word word\nword = 1*ALPHA" });
    expect(
      cli(
        [
          "parse",
          "g",
          "-i",
          "-",
          "--from",
          "abnf",
          "--tokens",
          "WORD",
          "--start",
          "pair",
          "--pass",
          "' '",
        ],
        "ab c",
      ).stdout,
    ).toContain('word2: word "c"');
  });
});

test("check prints the formatted grammar, or diagnostics", () => {
  const { cli } = workspace();
  expect(cli("check", "s::='a'   long\nlong::='b'")).toMatchObject({
    status: 0,
    stdout: "s    ::= 'a' long\nlong ::= 'b'\n",
    stderr: "",
  });
  expect(cli("check broken.ebnf")).toMatchObject({ status: 1, stdout: "" });
  expect(cli("check -q broken.ebnf")).toMatchObject({ status: 1, stdout: "", stderr: "" });
  expect(JSON.parse(cli("check --json -", BROKEN).stdout)).toEqual([
    {
      code: "first-first",
      severity: "error",
      message: expect.any(String),
      rule: "s",
      file: "stdin",
      line: 1,
      column: 17,
      example: [],
      related: [expect.objectContaining({ file: "stdin", line: 1, column: 7 })],
      remedies: expect.arrayContaining([expect.objectContaining({ kind: "run-fix", edits: [] })]),
    },
  ]);
});

test("fix, convert and generate", () => {
  const { cli } = workspace();
  expect(cli("fix broken.ebnf")).toMatchObject({ status: 0, stdout: "s ::= 'a' ('b' | 'c')\n" });
  expect(cli("fix", "s ::= 'a' s ('b' s)? | 'c'").status).toBe(1);
  expect(cli("convert broken.ebnf --to sxp --peg --renumber").stdout).toContain(
    `(rule _s_2 "1.2" (seq 'a' 'c'))`,
  );
  const sentences = cli("generate list.ebnf --count 3 --seed 2").stdout.trimEnd().split("\n");
  expect(sentences.map((sentence) => cli("parse list.ebnf -q -i -", sentence).status)).toEqual([
    0, 0, 0,
  ]);
});

describe("files as people save them", () => {
  test.each([
    ["a BOM", (text) => `\ufeff${text}`],
    ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["no final newline", (text) => text.trimEnd()],
  ])("%s", (_name, save) => {
    const { cli } = workspace({ "saved.ebnf": save(LIST), "saved.txt": save("a, (b)\n") });
    expect(cli("build saved.ebnf").stdout).toBe(cli("build", LIST).stdout);
    expect(cli("parse saved.ebnf -i saved.txt")).toMatchObject({
      status: 0,
      stdout: cli("parse list.ebnf -i in.txt").stdout,
    });
  });

  test("a legacy encoding is named, and then read", () => {
    const { cli } = workspace({
      "old.ebnf": Buffer.from(LIST, "latin1"),
      "old.txt": Buffer.from("a,\ncafé", "latin1"),
    });
    expect(cli("check old.ebnf")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/old.ebnf:3:14.*UTF-8.*--encoding/),
    });
    expect(cli("parse list.ebnf -i old.txt")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/old.txt:2:4.*UTF-8.*--encoding/),
    });
    for (const grammar of ["old", "list"])
      expect(cli(`parse ${grammar}.ebnf -i old.txt --encoding latin1`).stdout).toContain('"café"');
  });
});

test.each([
  ["frob", "unknown command"],
  ["check --frob", "unknown option"],
  ["check nowhere.ebnf", "no such file"],
  ["check .", "a folder"],
  ["parse list.ebnf", "--input"],
  ["parse list.ebnf --input .", "a folder"],
  ["parse --input -", "both"],
  ["parse list.ebnf -i in.txt --encoding klingon", "windows-1252"],
  ["build list.ebnf -o list.ebnf", ".ts or .js"],
  ["build list.ebnf --check", "needs -o"],
  ["convert list.ebnf --to yacc", "choices"],
  ["convert list.ebnf --to w3c --bnf --peg", "cannot be used"],
  ["generate list.ebnf --count many", "whole number"],
])("%s is a usage error", (line, words) => {
  const { status, stdout, stderr } = workspace().cli(line);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("help, empty files and control characters", () => {
  const { cli } = workspace({ empty: "" });
  expect(cli("fix -h")).toMatchObject({ status: 0, stdout: expect.stringContaining("--tokens") });
  expect(cli("check empty")).toMatchObject({ status: 1, stderr: expect.stringContaining("empty") });
  expect(cli("parse list.ebnf -i empty")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("unexpected end of input"),
  });
  for (const text of ["s ::= '\x1b[2J' /* \x1b */", "s ::= '\x1b' | '\x1b'"]) {
    const { stdout, stderr } = cli("check", text);
    expect(stdout + stderr).toMatch(/#x1B|u001b/);
    expect(stdout + stderr).not.toContain("\x1b");
  }
});

test("a closed output pipe ends the command quietly", async () => {
  const { child, output } = started(
    workspace({ "long.txt": `${"a,".repeat(2e5)}a` }).root,
    "parse list.ebnf -i long.txt",
  );
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], output.stderr]).toEqual([0, ""]);
});

describe("playground", () => {
  test("serves only its own files, on loopback", async () => {
    const { child } = started(workspace().root, "playground list.ebnf");
    const url = new URL(`${(await once(child.stdout, "data"))[0]}`);
    const status = async (path, options?) => {
      const [response] = await once(request(url, { path, ...options }).end(), "response");
      return response.resume().statusCode;
    };
    expect(url.hostname).toBe("127.0.0.1");
    expect(await (await fetch(new URL("initial.json", url))).json()).toEqual({
      name: "list.ebnf",
      grammar: LIST,
      notation: "w3c",
    });
    expect(
      await Promise.all(
        ["/", "/page.js?x", "/../cli.js", "/%2e%2e/cli.js", "/list.ebnf"].map((path) =>
          status(path),
        ),
      ),
    ).toEqual([200, 200, 404, 404, 404]);
    expect([
      await status("/", { method: "POST" }),
      await status("/", { headers: { host: "other.invalid" } }),
    ]).toEqual([405, 403]);
  });

  test("writes static files", () => {
    const { cli, path } = workspace();
    expect(cli("playground --out site").status).toBe(0);
    expect(readdirSync(path("site"))).toEqual([
      "index.html",
      "initial.json",
      "licences.txt",
      "page.css",
      "page.js",
      "worker.js",
    ]);
  });
});

test("format prints a grammar that is not LL(1) in its own notation", () => {
  const { cli } = workspace();
  const text = "# sums\n<s>::=<s> '+'   <n>|<n>;";
  const { status, stdout } = cli("format", text);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^# sums\n<s> ::= <s> '\+' <n> \| <n>/);
  expect(cli("format --no-comments", text).stdout).toBe(stdout.replace("# sums\n", ""));
  expect(cli("format", "s ::= ('a'")).toMatchObject({ status: 1, stdout: "" });
});

test("--resolve builds what has conflicts, and parse bounds its open choices", () => {
  const { cli } = workspace({ "long.ebnf": "s ::= 'a'* 'b' | 'a'* 'c'\n" });
  const parse = (flags) => cli(`parse long.ebnf --resolve -i - ${flags}`, "aaaac");
  expect(parse("-q").status).toBe(0);
  expect(parse("--max-pending 2 --max-work 1000")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("still open after 2 tokens"),
  });
});
