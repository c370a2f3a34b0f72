import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { childScript } from "./child.js";
import { jsonInput } from "./inputs.js";
import { exactly, ratio, type Suite, summarise } from "./measure.js";

export const memory: Suite = (settings) => {
  const child = childScript("memory-child");
  const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  const path = join(folder, "input.json");
  try {
    writeFileSync(path, jsonInput("minified", settings, 10));
    const [ours, peer] = ["ours", "chevrotain"].map((work) =>
      Array.from({ length: settings.quick ? 1 : 5 }, () => Number(child([], work, path))),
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

export const stream: Suite = ({ quick, folder }) => {
  const child = childScript("memory-child");
  const path = join(folder, "bench/manifests.ttl");
  return (quick ? [4] : [100, 1024]).map((megabytes) => ({
    work: `Peak memory growth, ${megabytes} MB of Turtle streamed in a 64 MB heap`,
    unit: "MB",
    ...exactly(
      Number(child(["--max-old-space-size=64"], "stream", path, `${megabytes * 2 ** 20}`)),
    ),
  }));
};
