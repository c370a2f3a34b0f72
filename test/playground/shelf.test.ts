import { expect, test } from "vitest";
import { Drafts } from "../../src/playground/drafts.js";
import { Shelf } from "../../src/playground/shelf.js";
import { toState } from "../../src/playground/state.js";

class FakeStorage {
  items = new Map();
  isFull = false;
  get length() {
    return this.items.size;
  }
  key = (index) => [...this.items.keys()][index];
  getItem = (key) => this.items.get(key) ?? null;
  removeItem = (key) => this.items.delete(key);
  setItem(key, value) {
    if (this.isFull) throw new Error("The quota is exceeded.");
    this.items.set(key, value);
  }
}

const state = (grammar, rest = {}) => toState({ grammar, ...rest });

/** A page that is loaded while the file has this grammar. */
function load(storage, grammar, folder = "/") {
  const drafts = new Drafts(() => storage, folder);
  const sources = grammar ? [{ id: "file", title: "File", state: state(grammar) }] : [];
  return { drafts, shelf: new Shelf(drafts, sources) };
}

test("edits outlast the page and their source, and stay in their folder", () => {
  const storage = new FakeStorage();
  const edited = state("mine", { input: "x", notation: "abnf", start: "s" });
  load(storage, "old").shelf.save("file", edited);
  expect(load(storage, "old").shelf.current("file")).toEqual(edited);
  expect(load(storage).shelf.current("file")).toEqual(edited);
  expect(load(storage).shelf.entries()).toEqual([{ id: "file", title: "File", isEdited: true }]);
  expect(load(storage, "old", "/other/").shelf.current("file")).toEqual(state("old"));
  load(storage, "old").shelf.save("file", state("old"));
  expect(storage.length).toBe(0);
});

test.each([
  ["was not edited", "old"],
  ["is what the user had typed", "new"],
])("a changed grammar is taken without a question if it %s", (_, typed) => {
  const storage = new FakeStorage();
  load(storage, "old").shelf.save("file", state(typed, { input: "x" }));
  const { shelf } = load(storage, "new");
  expect(shelf.current("file")).toEqual(state("new", { input: "x" }));
  expect(shelf.isOutdated("file")).toBe(false);
  shelf.save("file", state("newer", { input: "x" }));
  expect(shelf.isOutdated("file")).toBe(false);
});

test("a grammar that changed under edits is outdated until the user chooses", () => {
  const storage = new FakeStorage();
  load(storage, "old").shelf.save("file", state("mine"));
  load(storage, "new").shelf.save("file", state("more of mine"));
  const { shelf } = load(storage, "new");
  expect([shelf.isOutdated("file"), shelf.current("file")]).toEqual([true, state("more of mine")]);
  shelf.keep("file");
  expect([shelf.isOutdated("file"), shelf.current("file")]).toEqual([false, state("more of mine")]);
});

test("going back to the older grammar is an edit too", () => {
  const storage = new FakeStorage();
  load(storage, "old").shelf.save("file", state("mine"));
  load(storage, "new").shelf.save("file", state("old"));
  expect(load(storage, "new").shelf.current("file")).toEqual(state("old"));
});

test("what a full storage refuses is held, and saved once there is room", () => {
  const storage = Object.assign(new FakeStorage(), { isFull: true });
  const { shelf, drafts } = load(storage, "old");
  shelf.save("file", state("mine"));
  expect([drafts.hasUnsaved, shelf.current("file")]).toEqual([true, state("mine")]);
  storage.isFull = false;
  drafts.delete("another");
  expect(drafts.hasUnsaved).toBe(false);
  expect(load(storage, "old").shelf.current("file")).toEqual(state("mine"));
});

test.each(["", "{", "null", "[]", '{"title":"t","original":{"grammar":1},"edited":{}}'])(
  "the damaged draft %j is dropped, and no other",
  (damaged) => {
    const storage = new FakeStorage();
    storage.setItem("foreign", "{");
    load(storage, "old").shelf.save("file", state("mine"));
    storage.setItem("ebnf-ll1 / draft bad", damaged);
    const { drafts, shelf } = load(storage, "old");
    expect(shelf.has("bad")).toBe(false);
    expect([drafts.dropDamaged(), drafts.dropDamaged()]).toEqual([true, false]);
    expect([...storage.items.keys()]).toEqual(["foreign", "ebnf-ll1 / draft file"]);
  },
);

test("a text is taken as an editor holds it", () => {
  expect(state("\ufeffa\r\nb\r", { input: "c\r\n", start: 1 })).toEqual({
    grammar: "a\nb\n",
    input: "c\n",
    lineEnds: "",
    notation: "",
    start: "",
  });
});
