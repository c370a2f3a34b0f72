import { type Item, isWritten, type Numbered, type Production } from "../analysis/numbering.js";
import { shapeOf } from "../grammar/alternatives.js";
import { type Field, fieldsOf } from "../grammar/fields.js";
import type { Expression, Rule } from "../grammar/model.js";
import {
  FIELD_ARRAY,
  FIELD_INHERITED,
  FIELD_LEFT,
  FIELD_OPERAND,
  FIELD_SINGLE,
  type Tables,
} from "../runtime/format.js";
import { operatorRules } from "./shape-tables.js";

/** Where the leaves of one written rule go. */
interface Places {
  readonly fields: ReadonlyMap<Expression, Field>;
  readonly members: ReadonlySet<Expression>;
  /** The mark of what stands for the rule itself. */
  readonly passing: string;
  /** It makes no node of any type. */
  readonly isPlainChoice: boolean;
}

function placesOf(rule: Rule, hasOperators: boolean): Places {
  const { members, nodes } = shapeOf(rule);
  const fields = new Map<Expression, Field>();
  for (const field of nodes.flatMap(fieldsOf)) {
    for (const leaf of field.leaves) fields.set(leaf, field);
  }
  const passing = hasOperators ? FIELD_OPERAND : FIELD_INHERITED;
  return { fields, members: new Set(members), passing, isPlainChoice: !nodes.length };
}

export function treeTables(numbered: Numbered): Pick<Tables, "TREE" | "FIELDS"> {
  const { productions, productionOf, nameOf } = numbered;
  const withOperators = new Set(operatorRules(numbered));
  const names = new Map<string, number>();
  const indexOf = ({ name }: Field): number => {
    if (!names.has(name)) names.set(name, names.size);
    return names.get(name) as number;
  };
  const encode = (field: Field | undefined, symbol: number): string => {
    if (!field) return "";
    const mark = field.isArray ? FIELD_ARRAY : FIELD_SINGLE;
    return field.name === nameOf(symbol) ? mark : mark + indexOf(field);
  };
  const slotOf = ({ symbol, source }: Item, user: Production, places: Places): string => {
    const { fields, members, passing, isPlainChoice } = places;
    if (user.role === "turn")
      return FIELD_LEFT + indexOf(fields.get(user.leftHead as Expression) as Field);
    const { role, leftHead } = productionOf(symbol) ?? {};
    if (isPlainChoice || members.has(source) || role === "named" || role === "node") return passing;
    return role === "turn" ? "" : encode(fields.get(leftHead ?? source), symbol);
  };
  /** Of the written rule at hand, which its generated rules follow. */
  let places: Places;
  const TREE = productions.map((production) => {
    const { symbol, owner, alternatives } = production;
    if (isWritten(production)) places = placesOf(owner, withOperators.has(symbol));
    // The runtime knows a union by its first mark, even where that member is `_empty`.
    const emptySlot = isWritten(production) && places.isPlainChoice ? places.passing : "";
    const slots = alternatives.flatMap((items) =>
      items.length ? items.map((item) => slotOf(item, production, places)) : emptySlot,
    );
    return slots.join(" ").trimEnd();
  });
  return { TREE, FIELDS: [...names.keys()] };
}
