import { didYouMean, nearestName } from "../errors/suggest.js";
import { EOF } from "../format.js";
import type { Symbols } from "../parse/symbols.js";
import { isToken } from "../run/names.js";
import { Layout } from "./layout.js";
import type { FoldHandler } from "./performer.js";

/** A folder as one grammar's parses use it. */
export interface FolderIndex {
  readonly symbols: Symbols;
  /** By symbol. */
  readonly handlers: readonly (FoldHandler | undefined)[];
  /** By symbol, whether its handler can see a second argument. Absent if no node's can. */
  readonly wantsOriginals: readonly boolean[] | undefined;
  /** The folder's keys and values when it was indexed. */
  readonly entries: readonly [string, unknown][];
}

const indexes = /* @__PURE__ */ new WeakMap<object, FolderIndex>();

/** Whether a tree can hold nodes or tokens of this type. */
function isType(layout: Layout, symbol: number): boolean {
  const { owners, tables, terminalCount } = layout.symbols;
  if (symbol < terminalCount) return symbol !== EOF && symbol < tables.SCANNER.passOnly;
  if (isToken(layout.symbols, symbol)) return true;
  // A union that matches nothing makes a bare node only as the root.
  if (tables.START.includes(symbol) && layout.symbols.isNullable(symbol)) return true;
  if (layout.makesNode(symbol) && !tables.SHAPES?.operators.includes(symbol)) return true;
  for (let part = symbol; owners[part] === symbol; part++) {
    if (tables.CLEANUP[part - terminalCount] === "node") return true;
  }
  return false;
}

function symbolFor(key: string, layout: Layout): number {
  const { symbols } = layout;
  const symbol = symbols.numberOf(key);
  if (symbol !== undefined && isType(layout, symbol)) return symbol;
  const lead = `The folder has a handler for ${JSON.stringify(key)}`;
  if (symbol !== undefined) {
    const advice = symbol < symbols.terminalCount ? "" : " Give handlers to what it stands for.";
    throw new Error(`${lead}, which makes no node or token.${advice}`);
  }
  const types = symbols.names.filter((_name, other) => isType(layout, other));
  throw new Error(`${lead}, which the grammar lacks.${didYouMean(nearestName(key, types))}`);
}

function newIndex(folder: object, symbols: Symbols): FolderIndex {
  const layout = new Layout(symbols);
  const entries = Object.entries(folder);
  const handlers = Array<FoldHandler | undefined>(symbols.names.length).fill(undefined);
  const wants = Array<boolean>(symbols.names.length).fill(false);
  for (const [key, handler] of entries) {
    const symbol = symbolFor(key, layout);
    if (typeof handler !== "function") {
      throw new TypeError(`The handler for ${JSON.stringify(key)} must be a function.`);
    }
    handlers[symbol] = handler as FoldHandler;
    // A handler of no length may take rest arguments.
    wants[symbol] = handler.length !== 1 && !isToken(symbols, symbol);
  }
  return { symbols, handlers, wantsOriginals: wants.includes(true) ? wants : undefined, entries };
}

function isUnchanged(folder: Record<string, unknown>, { entries }: FolderIndex): boolean {
  let count = 0;
  for (const key in folder) {
    const entry = entries[count++];
    if (entry?.[0] !== key || entry[1] !== folder[key]) return false;
  }
  return count === entries.length;
}

/** The index is kept, as making it takes longer than a short parse. */
export function indexFolder(folder: object, symbols: Symbols): FolderIndex {
  const prototype = typeof folder === "object" && folder && Object.getPrototypeOf(folder);
  if (prototype !== null && prototype !== Object.prototype && !Object.keys(folder ?? {}).length) {
    throw new TypeError("The folder must be a plain object, with a handler for each type to fold.");
  }
  const known = indexes.get(folder);
  if (known?.symbols === symbols && isUnchanged(folder as Record<string, unknown>, known)) {
    return known;
  }
  const index = newIndex(folder, symbols);
  indexes.set(folder, index);
  return index;
}
