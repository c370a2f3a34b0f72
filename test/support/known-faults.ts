/**
 * Faults of the product that the property tests find. Each of `properties` leaves out the grammars
 * that use all of `features`. Mend the fault and delete its row; `FAULTS=1` runs without the list.
 */
export const KNOWN_FAULTS = [];

export function hasKnownFault(property, grammar) {
  if (process.env.FAULTS) return false;
  return KNOWN_FAULTS.some(
    ({ properties, features }) =>
      properties.test(property) && features.every((name) => grammar.features.includes(name)),
  );
}
