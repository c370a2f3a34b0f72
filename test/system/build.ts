import { execSync } from "node:child_process";

/** These tests pack and install the whole package. */
export default function setup() {
  execSync("npm run --silent build", { stdio: "inherit" });
}
