/** The limits of `@resolve` and `@precedence`, in a process with a small heap. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { SharedData } from "../shared-data.js";
import { byName, type Checks } from "./checks.js";
import { LIMIT_GROUPS } from "./limit-cases.js";
import type { Report } from "./limits-child.js";

const CHILD = fileURLToPath(new URL("limits-child.ts", import.meta.url));
const NODE_FLAGS = ["--max-old-space-size=512", "--import", "tsx"];
/** Only so that a parse that never ends cannot hold up the run. */
const GIVE_UP_MILLISECONDS = 300_000;

export function checkLimits(data: SharedData, checks: Checks): void {
  const { stdout, status, signal } = spawnSync(
    process.execPath,
    [...NODE_FLAGS, CHILD, data.folder],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      timeout: GIVE_UP_MILLISECONDS,
    },
  );
  const lines = stdout.split("\n").filter((line) => line !== "");
  const reports: Report[] = lines.map((line) => JSON.parse(line));
  for (const { title, cases } of LIMIT_GROUPS) {
    const own = reports.filter((report) => report.title === title);
    checks.each(
      `${title}, in a 512 MB heap`,
      cases,
      ({ name, allowed }) => {
        const report = own.find((candidate) => candidate.name === name);
        assert.ok(report, `the process ended before this case did, with ${signal ?? status}`);
        assert.ok(allowed.includes(report.outcome), report.message ?? report.outcome);
        if (report.outcome === "is refused") assert.match(report.message ?? "", /raise max[A-Z]/);
      },
      byName,
    );
    const slowest = Math.max(0, ...own.map(({ milliseconds }) => milliseconds));
    const refused = own.filter(({ outcome }) => outcome === "is refused").map(byName);
    const refusals = refused.join(", ") || "none";
    console.log(`     the slowest in ${(slowest / 1e3).toFixed(1)} s; refused: ${refusals}`);
  }
}
