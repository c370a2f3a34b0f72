import { FIELD_ARRAY, FIELD_INHERITED } from "../format.js";
import {
  Action,
  CLOSE,
  type Frame,
  type FrameHook,
  type Hooks,
  OPEN_MADE,
  PASS_SLOT,
} from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "../run/run.js";
import type { Span, Token } from "../scan/tokens.js";

export type Building = Frame & Span;

type NodeMaker = (start: number) => Building;

/** What the hooks get. */
export interface TreeRun extends Run {
  /** The skipped text, if it is kept. */
  readonly passed: Token[];
}

/** A slot is a field's mark followed by its name. */
function storeIn(slot: string): (parent: Frame, child: unknown) => void {
  const field = slot.slice(1);
  if (slot[0] === FIELD_ARRAY) {
    return (parent, child) => {
      const list = parent[field] as unknown[];
      // A push makes room for 16 more, which the collector must copy, and most lists stay short.
      const { length } = list;
      if (length > 3) list.push(child);
      else if (length === 0) parent[field] = [child];
      else if (length === 1) parent[field] = [list[0], child];
      else if (length === 2) parent[field] = [list[0], list[1], child];
      else parent[field] = [list[0], list[1], list[2], child];
    };
  }
  return (parent, child) => {
    parent[field] = child;
  };
}

function isInherited(name: string): boolean {
  return name in Object.prototype;
}

/** A rule that could begin with the lookahead may turn out empty if its choices look further. */
function moveEmptyNode(root: Building, offset: number): void {
  const pending = root.start > offset ? [root] : [];
  for (const node of pending) {
    node.start = offset;
    node.end = offset;
    for (const child of Object.values(node).flat()) {
      if (typeof child === "object") pending.push(child as Building);
    }
  }
}

export function treeHooks(symbols: Symbols, keepsPass: boolean): Hooks<TreeRun> {
  const { names, owners, terminalCount, tables } = symbols;
  const rowOf = (rule: number): string => tables.TREE[rule - terminalCount];
  const hasInheritedNames = names.concat(tables.FIELDS).some(isInherited);
  const splitRows: string[][] = [];

  /** A row is one sequence or a choice of single symbols, so one of the two indexes is 0. */
  function slotOf(rule: number, alternative: number, index: number): string {
    splitRows[rule] ??= rowOf(rule).split(" ");
    const word = splitRows[rule][alternative + index] ?? "";
    if (!word || word === FIELD_INHERITED) return word;
    const [mark, number] = [word[0], word.slice(1)];
    const symbol = symbols.alternatives(rule)[alternative][index];
    return mark + (number ? tables.FIELDS[Number(number)] : names[symbol]);
  }

  /** The slots of a written rule and of the rules generated from it, in rows that hold `mark`. */
  function slotsOf(rule: number, mark: string): string[] {
    const slots = new Set<string>();
    for (let part = rule; owners[part] === rule; part++) {
      if (!rowOf(part).includes(mark)) continue;
      symbols.alternatives(part).forEach((body, alternative) => {
        for (const index of body.keys()) slots.add(slotOf(part, alternative, index));
      });
    }
    return [...slots];
  }

  const makers: NodeMaker[] = [];
  function makerOf(rule: number): NodeMaker {
    makers[rule] ??= nodeMaker(rule);
    return makers[rule];
  }

  function nodeMaker(rule: number): NodeMaker {
    const type = names[rule];
    const slots = slotsOf(rule, hasInheritedNames ? "" : FIELD_ARRAY);
    const arrays = slots.filter((slot) => slot[0] === FIELD_ARRAY).map((slot) => slot.slice(1));
    // An absent field such as `constructor` must not show what objects inherit.
    const isBare = slots.some((slot) => isInherited(slot.slice(1)));
    return (start) => {
      // An empty literal has room for a fourth property, and most nodes have just one field.
      const node: Building = isBare ? Object.create(null) : {};
      node.type = type;
      node.start = start;
      node.end = start;
      for (let index = 0; index < arrays.length; index++) node[arrays[index]] = [];
      return node;
    };
  }

  return {
    slot(rule, alternative, index, inherited) {
      const slot = slotOf(rule, alternative, index);
      return slot === FIELD_INHERITED ? inherited : slot;
    },
    frame(rule, slot, isEmpty) {
      if (owners[rule] !== rule || rowOf(rule)[0] === FIELD_INHERITED) return undefined;
      const make = makerOf(rule);
      const store = storeIn(slot);
      // A node with no tokens sits right after the last one, but never outside its parent.
      const open: FrameHook<Run> = isEmpty
        ? (parent, _data, { performer }) =>
            make(Math.max(performer.lastEnd, (parent as Building).start ?? 0))
        : (_parent, _data, { performer }) => make(performer.nextStart);
      const close: FrameHook<Run> = (parent, node, { performer }) => {
        const { lastEnd } = performer;
        if (lastEnd > (node as Building).start) node.end = lastEnd;
        else moveEmptyNode(node as Building, Math.max(lastEnd, (parent as Building).start ?? 0));
        store(parent, node);
      };
      return { open: new Action(OPEN_MADE, open), close: new Action(CLOSE, close) };
    },
    wrap(rule, slot) {
      const make = makerOf(rule);
      const store = storeIn(slot);
      return (_parent, inner, { performer }) => {
        const { start } = inner as Building;
        const outer = make(start);
        inner.end = Math.max(start, performer.lastEnd);
        store(outer, inner);
        return outer;
      };
    },
    token(_terminal, slot) {
      if (slot === PASS_SLOT) {
        return keepsPass ? [(_rule, token, _node, { passed }) => passed.push(token)] : [];
      }
      const store = storeIn(slot);
      return slot ? [(_rule, token, node) => store(node, token)] : [];
    },
  };
}
