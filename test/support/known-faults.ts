/**
 * Faults of the product that the property tests find. Each of `properties` leaves out the grammars
 * that use all of `features`. Mend the fault and delete its row; `FAULTS=1` runs without the list.
 */
export const KNOWN_FAULTS = [
  {
    fault: "Of two unnamed terminals that tie, the less nested wins, not the one written first.",
    properties: /^(parse|recovery|completion|handlers|labels)$/,
    features: ["unnamedTerminals", "classes", "negatedClasses"],
  },
  {
    fault: "Under @left and @greedy, a rule that is its own last operand leans right.",
    properties: /^(handlers|labels)$/,
    features: ["leftOperands"],
  },
  {
    fault: "A class or difference in an ordinary rule becomes a choice of other terminals.",
    properties: /^to (bnf|iso|abnf)$/,
    features: ["unnamedTerminals"],
  },
  {
    fault:
      "A literal that ignores case becomes a named terminal, with exact spaces and less priority.",
    properties: /^(to (bnf|iso|sebnf)|form .*)$/,
    features: ["insensitiveLiterals"],
  },
  {
    fault: "Helper rules make the recursion of an @left rule indirect.",
    properties: /^to sebnf$/,
    features: ["left"],
  },
  {
    fault: "Helper rules lose @greedy.",
    properties: /^form /,
    features: ["greedy"],
  },
  {
    fault: "Lowering drops the label of an option or a repetition, or moves it into a terminal.",
    properties: /^form /,
    features: ["labels"],
  },
];

export function hasKnownFault(property, grammar) {
  if (process.env.FAULTS) return false;
  return KNOWN_FAULTS.some(
    ({ properties, features }) =>
      properties.test(property) && features.every((name) => grammar.features.includes(name)),
  );
}
