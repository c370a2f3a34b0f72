import type { Drafts } from "./drafts.js";
import { equalStates, FIELDS, type PageState } from "./state.js";

/** Something to open: an example, the command line's grammar, or a link. */
export interface Source {
  id: string;
  title: string;
  state: PageState;
}

export interface Entry {
  id: string;
  title: string;
  isEdited: boolean;
}

/** The sources, each with its own edits, so that opening one never costs the work on another. */
export class Shelf {
  readonly #drafts: Drafts;
  readonly #sources = new Map<string, Source>();

  constructor(drafts: Drafts, sources: readonly Source[]) {
    this.#drafts = drafts;
    for (const source of sources) this.add(source);
    // Edits stay within reach when their link or file is no longer given.
    for (const id of drafts.ids()) this.noticeDraft(id);
  }

  add(source: Source): void {
    this.#sources.set(source.id, source);
  }

  /** Lists a draft whose source is not known, with the original that it holds. */
  noticeDraft(id: string): void {
    const draft = this.#sources.has(id) ? undefined : this.#drafts.get(id);
    if (draft) this.add({ id, title: draft.title, state: draft.original });
  }

  has(id: string): boolean {
    return this.#sources.has(id);
  }

  entries(): Entry[] {
    const edited = new Set(this.#drafts.ids());
    return [...this.#sources.values()].map(({ id, title }) => ({
      id,
      title,
      isEdited: edited.has(id),
    }));
  }

  original(id: string): PageState {
    return this.#source(id).state;
  }

  /** The source as it is today, with each field that the user has edited. */
  current(id: string): PageState {
    const state = { ...this.original(id) };
    const draft = this.#drafts.get(id);
    for (const field of FIELDS) {
      if (draft && draft.edited[field] !== draft.original[field]) {
        state[field] = draft.edited[field];
      }
    }
    return state;
  }

  /** Whether the source's grammar has changed under edits that now hide the change. */
  isOutdated(id: string): boolean {
    const { grammar } = this.original(id);
    const draft = this.#drafts.get(id);
    return !!draft && draft.original.grammar !== grammar && this.current(id).grammar !== grammar;
  }

  /** A draft that is outdated stays so, until its grammar is the source's or `keep` is called. */
  save(id: string, edited: PageState): void {
    const { state } = this.#source(id);
    const older = this.isOutdated(id) ? this.#drafts.get(id)?.original.grammar : undefined;
    const isStillOutdated = older !== undefined && ![older, state.grammar].includes(edited.grammar);
    this.#write(id, isStillOutdated ? { ...state, grammar: older } : state, edited);
  }

  /** Takes the edits to be edits of the source as it is today. */
  keep(id: string): void {
    this.#write(id, this.original(id), this.current(id));
  }

  #write(id: string, original: PageState, edited: PageState): void {
    const { title, state } = this.#source(id);
    if (equalStates(edited, state)) this.#drafts.delete(id);
    else this.#drafts.set(id, { title, original, edited });
  }

  #source(id: string): Source {
    return this.#sources.get(id) as Source;
  }
}
