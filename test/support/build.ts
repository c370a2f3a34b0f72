import { buildCommandLine, buildPlayground } from "../../scripts/bundle.js";

/** The command line's tests run what users get. It serves the playground, and needs no more. */
export default async function setup() {
  await Promise.all([buildCommandLine(), buildPlayground()]);
}
