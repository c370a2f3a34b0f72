/** Decides what the page opens, and keeps the edits to it. */
import { whenIdle } from "../editor/when-idle.js";
import { byId } from "./dom.js";
import { Drafts } from "./drafts.js";
import { isLink, toFragment } from "./link.js";
import { clearNotice, notify, warnWhile } from "./notices.js";
import { Shelf } from "./shelf.js";
import { EXAMPLE_SOURCES, fileSource, linkSource } from "./sources.js";
import { equalStates, type PageState } from "./state.js";

const SAVE_MILLISECONDS = 200;

/** The editors and menus that hold the state. */
export interface Workbench {
  read(): PageState;
  /** Changes the state in a way that the editors can undo. */
  write(state: PageState): void;
  /** Forgets the undo history, and the parser of the grammar before. */
  startAfresh(): void;
}

export class Session {
  readonly #workbench: Workbench;
  readonly #drafts = new Drafts(() => localStorage, new URL(".", location.href).pathname);
  readonly #shelf = new Shelf(this.#drafts, EXAMPLE_SOURCES);
  readonly #menu = byId<HTMLSelectElement>("example");
  readonly #resetButton = byId<HTMLButtonElement>("reset");
  readonly #scheduleSave = whenIdle(async () => this.#save(), SAVE_MILLISECONDS);
  /** The id of what is open. It is empty until the first source has loaded. */
  #id = "";
  #isDirty = false;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.#menu.addEventListener("change", () => this.#open(this.#menu.value));
    this.#resetButton.addEventListener("click", () =>
      this.#replace(this.#shelf.original(this.#id), "Your edits are discarded."),
    );
    addEventListener("hashchange", () => this.#openAddress());
    addEventListener("storage", ({ key }) => this.#followOtherTab(key));
    // A phone may end a hidden page without another event.
    document.addEventListener("visibilitychange", () => this.#save());
    addEventListener("beforeunload", (event) => {
      this.#save();
      if (this.#drafts.hasUnsaved) event.preventDefault();
    });
  }

  async start(): Promise<void> {
    const file = await fileSource().catch(() => undefined);
    if (file) this.#shelf.add(file);
    const wasDamaged = this.#drafts.dropDamaged();
    await this.#openAddress(file?.id ?? this.#drafts.lastOpened);
    if (wasDamaged) notify("Some saved edits were damaged, and are lost.");
  }

  /** To be called after every change of the state. */
  noteEdit(): void {
    this.#isDirty = true;
    clearNotice();
    this.#scheduleSave();
  }

  /** Puts a link to the present state in the address, where it stays until the next edit. */
  async showLink(): Promise<string> {
    this.#save();
    const link = new URL(await toFragment(this.#workbench.read()), location.href).href;
    history.replaceState({ id: this.#id }, "", link);
    return link;
  }

  /** Opens the address's link, or else what the tab had open before a reload, or else `usual`. */
  async #openAddress(usual = this.#id): Promise<void> {
    const reloaded: string | undefined = history.state?.id;
    let isDamaged = false;
    const link = await linkSource(location.hash).catch(() => {
      isDamaged = true;
    });
    // The link that this tab has just made stands for what it had open.
    const isOwnLink = link && reloaded && reloaded !== link.id && this.#holds(reloaded, link.state);
    const foreignLink = link && !isOwnLink ? link : undefined;
    if (foreignLink) this.#shelf.add(foreignLink);
    const id = [foreignLink?.id, reloaded, usual].find((one) => one && this.#shelf.has(one));
    this.#open(id ?? EXAMPLE_SOURCES[0].id);
    if (isDamaged) notify("The link is damaged, perhaps cut short.");
    else if (this.#drafts.get(this.#id)) notify("Your edits are restored.");
  }

  #holds(id: string, state: PageState): boolean {
    return this.#shelf.has(id) && equalStates(this.#shelf.current(id), state);
  }

  #open(id: string): void {
    this.#save();
    this.#id = id;
    this.#drafts.lastOpened = id;
    // Edits that have reached the file since are no edits any more.
    if (!this.#shelf.isOutdated(id)) this.#shelf.keep(id);
    this.#load();
    // Undoing must not bring one source's text into another.
    this.#workbench.startAfresh();
  }

  #load(): void {
    this.#workbench.write(this.#shelf.current(this.#id));
    this.#isDirty = false;
    this.#showAddress();
    this.#draw();
  }

  #save(): void {
    if (!this.#isDirty || !this.#id) return;
    this.#isDirty = false;
    this.#shelf.save(this.#id, this.#workbench.read());
    this.#showAddress();
    this.#draw();
  }

  #replace(state: PageState, message: string): void {
    const before = this.#workbench.read();
    this.#workbench.write(state);
    this.#save();
    notify(message, { Undo: () => this.#workbench.write(before) });
  }

  /** Two tabs on one source show the same edits, so that neither writes over the other's. */
  #followOtherTab(key: string | null): void {
    const id = key === null ? undefined : this.#drafts.idOf(key);
    if (id === undefined || !this.#id) return;
    this.#shelf.noticeDraft(id);
    if (id === this.#id && !this.#isDirty) this.#load();
    else this.#draw();
  }

  /** A link's id is its fragment. */
  #showAddress(): void {
    const address = location.pathname + location.search + (isLink(this.#id) ? this.#id : "");
    const isShown = new URL(address, location.href).href === location.href;
    if (!isShown || history.state?.id !== this.#id) {
      history.replaceState({ id: this.#id }, "", address);
    }
  }

  #draw(): void {
    const entries = this.#shelf.entries();
    this.#menu.replaceChildren(
      ...entries.map(
        ({ id, title, isEdited }) => new Option(isEdited ? `${title} (edited)` : title, id),
      ),
    );
    this.#menu.value = this.#id;
    this.#resetButton.disabled = !entries.some(({ id, isEdited }) => id === this.#id && isEdited);
    this.#drawWarnings();
  }

  #drawWarnings(): void {
    warnWhile(
      this.#drafts.hasUnsaved,
      "unsaved",
      "Your edits cannot be saved: this browser's storage is full or blocked. Copy a link to keep them.",
    );
    const loadNew = (): void => {
      const { grammar, notation } = this.#shelf.original(this.#id);
      this.#replace({ ...this.#workbench.read(), grammar, notation }, "The new grammar is loaded.");
    };
    const keepMine = (): void => {
      this.#save();
      this.#shelf.keep(this.#id);
      this.#draw();
    };
    warnWhile(
      this.#shelf.isOutdated(this.#id),
      "outdated",
      "The original grammar has changed since you edited it here.",
      { "Load the new one": loadNew, "Keep my edits": keepMine },
    );
  }
}
