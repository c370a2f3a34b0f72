/** Runs real editors in a test's project, with the built `ebnf-ll1` on the path. */
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { CLI } from "../support/project.js";

/** Debian's is old, and the client of a recent one differs. */
export const NEOVIMS = ["nvim", process.env.RECENT_NEOVIM].filter(Boolean);
export const HELIX = process.env.HELIX;

function environmentOf(place) {
  symlinkSync(CLI, place.path("ebnf-ll1"));
  const homes = ["CONFIG", "DATA", "CACHE", "STATE"].map((name) => [
    `XDG_${name}_HOME`,
    place.root,
  ]);
  return {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: place.root + delimiter + process.env.PATH,
  };
}

/** `place` has an init.lua. The script uses neovim-driver.lua, and this gives its results. */
export function runNeovim(neovim, place, script) {
  const env = { ...environmentOf(place), NEOVIM_DRIVER: resolve("test/system/neovim-driver.lua") };
  const words = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", resolve(script)];
  execFileSync(neovim, words, { cwd: place.root, env, stdio: "pipe", timeout: 300_000 });
  return JSON.parse(place.read("results.json"));
}

/** Helix has no headless mode, so it runs in a terminal of tmux's. */
export function openHelix(place, file) {
  const options = { cwd: place.root, env: environmentOf(place), encoding: "utf8" } as const;
  const tmux = (...words) => execFileSync("tmux", ["-u", "-S", "terminal", ...words], options);
  tmux("-f", "/dev/null", "new-session", "-d", "-x", "160", "-y", "30", HELIX, file);
  onTestFinished(() => void tmux("kill-server"));
  const screen = () => expect.poll(() => tmux("capture-pane", "-p"), { timeout: 60_000 });
  return {
    /** Each is the name of a key, or else text. */
    press: (...keys) => tmux("send-keys", ...keys),
    shows: (text) => screen().toContain(text),
    lacks: (text) => screen().not.toContain(text),
  };
}
