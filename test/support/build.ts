import { execSync } from "node:child_process";

/** The command line, plugin and package tests run what users get. */
export default function setup() {
  execSync("npm run --silent build", { stdio: "inherit" });
}
