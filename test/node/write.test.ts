import * as fs from "node:fs";
import { expect, test, vi } from "vitest";
import { writeAtomically } from "../../src/node/write.js";
import { project } from "../support/project.js";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const writeNew = ({ path }, ...names) =>
  writeAtomically(new Map(names.map((name) => [path(name), "new"])));
const listing = ({ root }) => fs.readdirSync(root).sort();

test("a folder in the way of one file leaves the other alone", () => {
  const place = project({ "o.js": "old", "o.d.ts/inner": "" });
  expect(() => writeNew(place, "o.js", "o.d.ts")).toThrow(/o\.d\.ts: it is a folder/);
  expect(place.read("o.js")).toBe("old");
  expect(listing(place)).toEqual(["o.d.ts", "o.js", "package.json"]);
});

test("a move that fails undoes those before it", () => {
  const place = project({ "old.js": "old" });
  const rename = fs.renameSync.getMockImplementation();
  fs.renameSync
    .mockImplementationOnce(rename)
    .mockImplementationOnce(rename)
    .mockImplementationOnce(() => {
      throw Object.assign(new Error(), { code: "EACCES" });
    });
  expect(() => writeNew(place, "old.js", "made.js", "last.js")).toThrow(/last\.js: permission/);
  expect(place.read("old.js")).toBe("old");
  expect(listing(place)).toEqual(["old.js", "package.json"]);
});

test("links are followed, even to a missing file, and permissions are kept", () => {
  const place = project({ "deep/real/o.js": "old" });
  fs.chmodSync(place.path("deep/real/o.js"), 0o640);
  fs.symlinkSync("deep/real/o.js", place.path("hop.js"));
  fs.symlinkSync("hop.js", place.path("o.js"));
  fs.symlinkSync("deep/real", place.path("folder"));
  fs.symlinkSync("../missing.ts", place.path("folder/o.d.ts"));
  writeNew(place, "o.js", "folder/o.d.ts");
  expect([place.read("deep/real/o.js"), place.read("deep/missing.ts")]).toEqual(["new", "new"]);
  expect(fs.readlinkSync(place.path("o.js"))).toBe("hop.js");
  expect(fs.statSync(place.path("o.js")).mode & 0o777).toBe(0o640);
});

test("links in a circle, and a pipe, are refused", () => {
  const place = project();
  fs.symlinkSync("o.js", place.path("o.js"));
  expect(() => writeNew(place, "o.js")).toThrow(/lead in a circle/);
  place.run("mkfifo", ["pipe.js"]);
  expect(() => writeNew(place, "pipe.js")).toThrow(/not a regular file/);
});
