/** Runs a Lua script in headless Neovim, with the built `ebnf-ll1` on the path. */
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { CLI } from "../support/project.js";

/** `place` is a project with an init.lua. The script uses neovim-driver.lua, and this gives its results. */
export function runNeovim(place, script) {
  symlinkSync(CLI, place.path("ebnf-ll1"));
  const homes = ["CONFIG", "DATA", "CACHE", "STATE"].map((name) => [
    `XDG_${name}_HOME`,
    place.root,
  ]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: place.root + delimiter + process.env.PATH,
    NEOVIM_DRIVER: resolve("test/system/neovim-driver.lua"),
  };
  const words = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", resolve(script)];
  execFileSync("nvim", words, { cwd: place.root, env, stdio: "pipe", timeout: 300_000 });
  return JSON.parse(place.read("results.json"));
}
