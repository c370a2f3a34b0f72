import { type PageState, toState } from "./state.js";

/** The edits to one example, file or link. */
export interface Draft {
  title: string;
  /** What the edits began from, to tell whether that has changed since. */
  original: PageState;
  edited: PageState;
}

function toDraft(stored: string): Draft | undefined {
  try {
    const given = JSON.parse(stored);
    const [original, edited] = [given.original, given.edited].map(toState);
    if (!original || !edited || typeof given.title !== "string") return undefined;
    return { title: given.title, original, edited };
  } catch {
    return undefined;
  }
}

/**
 * Drafts in the browser's storage, each under a key of its own, so that tabs and damage touch no
 * other. What the storage refuses is held in memory.
 */
export class Drafts {
  /** A function, because a browser that blocks storage throws on the very mention of it. */
  readonly #storage: () => Storage;
  readonly #prefix: string;
  readonly #unsaved = new Map<string, Draft>();

  /** Playgrounds in different folders of one host keep their drafts apart. */
  constructor(storage: () => Storage, folder: string) {
    this.#storage = storage;
    this.#prefix = `ebnf-ll1 ${folder} `;
  }

  /** Whether closing the page would lose edits. */
  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  /** The id of the draft that a key of the storage holds, if it holds one. */
  idOf(key: string): string | undefined {
    const prefix = this.#keyOf("");
    return key.startsWith(prefix) ? key.slice(prefix.length) : undefined;
  }

  ids(): string[] {
    const keys = this.#attempt((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? ""),
    );
    const stored = (keys ?? []).flatMap((key) => this.idOf(key) ?? []);
    return [...new Set([...stored, ...this.#unsaved.keys()])].sort();
  }

  get(id: string): Draft | undefined {
    const unsaved = this.#unsaved.get(id);
    if (unsaved) return unsaved;
    const stored = this.#attempt((storage) => storage.getItem(this.#keyOf(id)));
    return stored ? toDraft(stored) : undefined;
  }

  set(id: string, draft: Draft): void {
    this.#unsaved.set(id, draft);
    this.#saveAll();
  }

  delete(id: string): void {
    this.#unsaved.delete(id);
    this.#attempt((storage) => storage.removeItem(this.#keyOf(id)));
    this.#saveAll();
  }

  /** Removes what cannot be read, and tells whether there was any. */
  dropDamaged(): boolean {
    const damaged = this.ids().filter((id) => !this.get(id));
    for (const id of damaged) this.delete(id);
    return damaged.length > 0;
  }

  /** The id that a new tab opens. */
  get lastOpened(): string | undefined {
    return this.#attempt((storage) => storage.getItem(`${this.#prefix}last`)) ?? undefined;
  }

  set lastOpened(id: string) {
    this.#attempt((storage) => storage.setItem(`${this.#prefix}last`, id));
  }

  /** Tries earlier failures again, since there may be room now. */
  #saveAll(): void {
    for (const [id, draft] of this.#unsaved) {
      this.#attempt((storage) => {
        storage.setItem(this.#keyOf(id), JSON.stringify(draft));
        this.#unsaved.delete(id);
      });
    }
  }

  #keyOf(id: string): string {
    return `${this.#prefix}draft ${id}`;
  }

  #attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(this.#storage());
    } catch {
      return undefined;
    }
  }
}
