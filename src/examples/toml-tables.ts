/** TOML's rules about what may be defined, and how often, which its grammar leaves to prose. */
import type { Failing, TomlDateTime } from "./toml-scalars.js";

export type TomlValue = string | number | bigint | boolean | TomlDateTime | TomlValue[] | TomlTable;

/** It has no prototype, so `__proto__` and `constructor` are keys like any other. */
export interface TomlTable {
  [key: string]: TomlValue;
}

/** One finished table of a `[[path]]` array. */
export interface TomlItem {
  path: string[];
  table: TomlTable;
}

/** How a table came to be. `implied` is the `a` of `[a.b]`, which may still get a header. */
type Origin = "header" | "item" | "dotted" | "implied";

const DESCRIPTIONS: Record<Origin | "value", string> = {
  header: "a table with a header",
  item: "an array of tables",
  dotted: "a table made by dotted keys",
  implied: "a table made by a longer header",
  value: "a value",
};

/** A table that later lines can reach. Inline tables and earlier items have none, and so are closed. */
class Section {
  readonly table: TomlTable = Object.create(null);
  origin: Origin;
  children: Map<string, Section> | undefined = undefined;

  constructor(origin: Origin) {
    this.origin = origin;
  }

  addChild(key: string, origin: Origin): Section {
    const child = new Section(origin);
    this.children ??= new Map();
    this.children.set(key, child);
    return child;
  }
}

function showKey(key: string): string {
  if (/^[\w-]+$/.test(key)) return key;
  // JSON leaves these raw, and a terminal would obey some of them.
  return JSON.stringify(key).replace(/[\p{Cc}\p{Bidi_Control}]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** Builds a document or an inline table. Give it the parts of a key, then say what the key is for. */
export class TableBuilder {
  readonly #root = new Section("header");
  readonly #context: Failing;
  readonly #onItem: ((item: TomlItem) => void) | undefined;
  /** The items that `onItem` has yet to get. */
  readonly #openItems = new Map<Section, TomlItem>();
  /** The table of the latest header. */
  #current = this.#root;
  /** The key in hand is the `#parents`, and then `#name`. */
  #parents: string[] = [];
  #name: string | undefined = undefined;
  #keyStart = 0;

  /** With `onItem`, the tables of each outermost `[[array]]` go there instead of into the array. */
  constructor(context: Failing, onItem?: (item: TomlItem) => void) {
    this.#context = context;
    this.#onItem = onItem;
  }

  get table(): TomlTable {
    return this.#root.table;
  }

  addKeyPart(part: string, start: number): void {
    if (this.#name === undefined) this.#keyStart = start;
    else this.#parents.push(this.#name);
    this.#name = part;
  }

  /** `key = value` */
  assign(value: TomlValue): void {
    const name = this.#name as string;
    const parent = this.#walk(this.#current, "dotted");
    if (Object.hasOwn(parent.table, name)) this.#refuse(parent, this.#parents.length);
    parent.table[name] = value;
    this.#dropKey();
  }

  /** `[key]` */
  openTable(): void {
    const parent = this.#walk(this.#root, "implied");
    const section = this.#childOf(parent, this.#name as string, "implied");
    if (section?.origin !== "implied") this.#refuse(parent, this.#parents.length);
    section.origin = "header";
    this.#current = section;
    this.#dropKey();
  }

  /** `[[key]]` */
  openItem(): void {
    const name = this.#name as string;
    const parent = this.#walk(this.#root, "implied");
    const previous = parent.children?.get(name);
    if (parent.table[name] === undefined) parent.table[name] = [];
    else if (previous?.origin !== "item") this.#refuse(parent, this.#parents.length);
    this.#current = parent.addChild(name, "item");
    const { table } = this.#current;
    if (this.#onItem && !this.#isInsideItem()) {
      if (previous) this.#release(previous);
      this.#openItems.set(this.#current, { path: [...this.#parents, name], table });
    } else {
      (parent.table[name] as TomlValue[]).push(table);
    }
    this.#dropKey();
  }

  /** Until the end, a header could still add to the last item of an array. */
  end(): void {
    for (const section of this.#openItems.keys()) this.#release(section);
  }

  #release(section: Section): void {
    this.#onItem?.(this.#openItems.get(section) as TomlItem);
    this.#openItems.delete(section);
  }

  #isInsideItem(): boolean {
    let section = this.#root;
    for (const key of this.#parents) {
      section = section.children?.get(key) as Section;
      if (section.origin === "item") return true;
    }
    return false;
  }

  /** The table at `key`, which is made if the key is new. Nothing, if a value is there. */
  #childOf(parent: Section, key: string, origin: Origin): Section | undefined {
    if (parent.table[key] !== undefined) return parent.children?.get(key);
    const child = parent.addChild(key, origin);
    parent.table[key] = child.table;
    return child;
  }

  /** The table that the key's last part belongs in. */
  #walk(from: Section, origin: "dotted" | "implied"): Section {
    let section = from;
    for (let depth = 0; depth < this.#parents.length; depth++) {
      const child = this.#childOf(section, this.#parents[depth], origin);
      if (!child) this.#refuse(section, depth);
      // A header may pass through any table, but a dotted key through none that has a header.
      if (origin === "dotted") {
        if (child.origin === "header" || child.origin === "item") this.#refuse(section, depth);
        child.origin = "dotted";
      }
      section = child;
    }
    return section;
  }

  #dropKey(): void {
    this.#name = undefined;
    if (this.#parents.length) this.#parents = [];
  }

  /** Fails because of what `parent` holds under the key's part at `depth`. */
  #refuse(parent: Section, depth: number): never {
    const path = [...this.#parents, this.#name as string].slice(0, depth + 1);
    const held = DESCRIPTIONS[parent.children?.get(path[depth])?.origin ?? "value"];
    this.#dropKey();
    const message = `${path.map(showKey).join(".")} is already defined, as ${held}`;
    return this.#context.fail(message, { start: this.#keyStart });
  }
}
