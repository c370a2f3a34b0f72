import { buildLibrary, buildRuntime } from "../../scripts/bundle.js";

/** Some tests use the bundles, in which the builder has its own copy of the runtime. */
export default async function setup() {
  await Promise.all([buildLibrary(), buildRuntime()]);
}
