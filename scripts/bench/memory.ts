import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { childScript } from "./child.js";
import { jsonInput } from "./inputs.js";
import { exactly, ratio, roundsOf, type Suite, summarise } from "./measure.js";

const ROUNDS = 5;

export const memory: Suite = async (settings) => {
  const child = await childScript("memory-child", settings.root);
  const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  const path = join(folder, "input.json");
  try {
    writeFileSync(path, jsonInput("minified", settings, 10));
    const [ours, peer] = ["ours", "chevrotain"].map((work) =>
      Array.from({ length: roundsOf(ROUNDS, settings) }, () => Number(child([], work, path))),
    );
    const work = "Peak memory growth, 10 MB of JSON to values";
    return [
      { work, unit: "× Chevrotain's", ...ratio(ours, peer) },
      { work, unit: "MB", ...summarise(ours) },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export const stream: Suite = async ({ quick, folder, root }) => {
  const child = await childScript("memory-child", root);
  const path = join(folder, "bench/manifests.ttl");
  return (quick ? [4] : [100, 1024]).map((megabytes) => ({
    work: `Peak memory growth, ${megabytes} MB of Turtle streamed in a 64 MB heap`,
    unit: "MB",
    ...exactly(
      Number(child(["--max-old-space-size=64"], "stream", path, `${megabytes * 2 ** 20}`)),
    ),
  }));
};
