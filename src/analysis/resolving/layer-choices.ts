/** The choices among a rule's alternatives that its levels of precedence spread over many rules. */
import { reachable } from "../../grammar/graph.js";
import type { Analysis } from "../analyse.js";
import type { Item, Production } from "../numbering.js";
import { intersect } from "../terminal-set.js";

/** Whether it only leads to the alternatives with which an operand can begin. */
export function isLayer({ role, rule }: Production): boolean {
  return !rule.cleanup && (role === "layer" || role === "loose" || role === "operand");
}

/** The written alternatives behind some layers that share a first token, or all if none do. */
export function rivalsBehind(layers: readonly Production[], { numbered, sets }: Analysis): Item[] {
  const heads = ({ alternatives }: Production): Item[] =>
    alternatives.flatMap((items) => items.slice(0, 1));
  const layerOf = ({ symbol }: Item): Production[] => {
    const production = numbered.productionOf(symbol);
    return production && isLayer(production) ? [production] : [];
  };
  const reached = reachable(layers, (layer) => heads(layer).flatMap(layerOf));
  const written = [...reached].flatMap(heads).filter((item) => !layerOf(item).length);
  const items = [...new Map(written.map((item) => [item.symbol, item])).values()];
  const rivals = items.filter((item) =>
    items.some(
      (other) => other !== item && intersect(sets.first[item.symbol], sets.first[other.symbol]),
    ),
  );
  const startOf = ({ source }: Item): number => source.at?.start ?? 0;
  return (rivals.length ? rivals : items).sort((a, b) => startOf(a) - startOf(b));
}
