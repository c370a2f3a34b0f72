/** The three kinds of thing that the page opens. */
import { EXAMPLES } from "./examples.js";
import { fromFragment } from "./link.js";
import type { Source } from "./shelf.js";
import { type PageState, toState } from "./state.js";

const LONGEST_TITLE = 30;

export const EXAMPLE_SOURCES: Source[] = Object.entries(EXAMPLES).map(([title, example]) => ({
  id: `example ${title}`,
  title,
  state: toState(example) as PageState,
}));

/** The grammar that the command line named, if it named one. */
export async function fileSource(): Promise<Source | undefined> {
  const given = await (await fetch("initial.json")).json();
  const state = toState(given);
  const name = `${given.name ?? "grammar"}`;
  return state && { id: `file ${name}`, title: `File: ${name}`, state };
}

/** Throws if the link is damaged. */
export async function linkSource(fragment: string): Promise<Source | undefined> {
  const state = await fromFragment(fragment);
  if (!state) return undefined;
  const beginning = state.grammar.trim().replace(/\s+/g, " ").slice(0, LONGEST_TITLE);
  return { id: fragment, title: `Link: ${beginning}`, state };
}
