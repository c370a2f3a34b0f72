import type { SharedData } from "../shared-data.js";

/** The lock file from its first `[[package]]` on. Any number of copies of that is a document. */
export function lockedPackages(data: SharedData): string {
  const text = data.text("bench/lockfile.toml");
  return text.slice(text.indexOf("[[package]]"));
}
