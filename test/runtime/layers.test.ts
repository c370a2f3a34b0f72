import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const BOTTOM = ["format", "scan", "parse"];
const BELOW_CONSUMERS = [...BOTTOM, "api", "errors", "run"];

/** What each layer of the runtime may import besides itself. */
const ALLOWED = {
  format: [],
  scan: ["format"],
  parse: ["format", "scan"],
  errors: BOTTOM,
  recovery: BOTTOM,
  moo: ["scan", "package moo"],
  api: ["format", "scan", "errors"],
  run: [...BOTTOM, "api", "errors", "recovery", "moo"],
  tokenize: BELOW_CONSUMERS,
  streams: BELOW_CONSUMERS,
  completion: BELOW_CONSUMERS,
  resolve: [...BELOW_CONSUMERS, "recovery", "completion"],
  trees: [...BELOW_CONSUMERS, "streams"],
  tokens: BOTTOM,
  shapes: [...BELOW_CONSUMERS, "trees", "handlers"],
  handlers: [...BELOW_CONSUMERS, "moo", "streams", "completion"],
};

const layerOf = (path) => /^[^/.]*/.exec(path)[0];

test("each layer of the runtime stands only on those below it", () => {
  const files = readdirSync("src/runtime", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => name.replaceAll("\\", "/"));
  const edges = files.flatMap((file) =>
    [...readFileSync(`src/runtime/${file}`, "utf8").matchAll(/ from "(.+?)";$/gm)].map(
      ([, target]) => ({
        file,
        layer: target.startsWith(".")
          ? layerOf(posix.join(posix.dirname(file), target))
          : `package ${target}`,
      }),
    ),
  );
  expect(edges.length).toBeGreaterThan(files.length);
  expect(
    edges.filter(({ file, layer }) => ![layerOf(file), ...ALLOWED[layerOf(file)]].includes(layer)),
  ).toEqual([]);
});
