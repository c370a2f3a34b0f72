/** Slow, plain definitions to compare with. They work on the model, and share no analysis code. */

const union = (...sets) => new Set(sets.flatMap((set) => [...set]));
const BOUNDS = { opt: [0, 1], star: [0, Infinity], plus: [1, Infinity] };
const boundsOf = (part) => (part.op === "rept" ? [part.min, part.max] : BOUNDS[part.op]);
const definitions = ({ rules }) =>
  rules.filter(({ kind }) => kind === "rule" || kind === "terminal");

/** Grows a set for each rule until none changes. */
function fixedPoint(grammar, compute) {
  const sets = new Map(definitions(grammar).map(({ name }) => [name, new Set()]));
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const { name, expression } of definitions(grammar)) {
      const next = union(sets.get(name), compute(expression, sets));
      isGrowing ||= next.size > sets.get(name).size;
      sets.set(name, next);
    }
  }
  return sets;
}

/** The offsets where a match of `part` from `start` can end. `called` gives those of a rule. */
function ends(part, text, start, called) {
  const after = (item, starts) =>
    union(...[...starts].map((from) => ends(item, text, from, called)));
  switch (part.op) {
    case "ref":
      return called(part.name, start);
    case "literal":
      return new Set(text.startsWith(part.text, start) ? [start + part.text.length] : []);
    case "istr":
      return ends(
        { op: "literal", text: part.text.toLowerCase() },
        text.toLowerCase(),
        start,
        called,
      );
    case "hex":
    case "range": {
      const source = part.text.replaceAll("\\", "\\\\").replace(/#x([\da-f]+)/gi, "\\u{$1}");
      const match = new RegExp(`^[${source}]`, "u").exec(text.slice(start));
      return new Set(match ? [start + match[0].length] : []);
    }
    case "alt":
      return union(...part.items.map((item) => after(item, [start])));
    case "seq":
      return part.items.reduce((starts, item) => after(item, starts), new Set([start]));
    case "diff": {
      const [kept, excluded] = part.items.map((item) => after(item, [start]));
      return new Set([...kept].filter((end) => !excluded.has(end)));
    }
    default: {
      const [min, max] = boundsOf(part);
      let [found, starts] = [new Set(), new Set([start])];
      for (let count = 0; count <= Math.min(max, min + text.length); count++) {
        if (count >= min) found = union(found, starts);
        starts = after(part.items[0], starts);
      }
      return found;
    }
  }
}

/** Whether an expression with no references matches all of `text`. */
export function matches(expression, text) {
  return ends(expression, text, 0, undefined).has(text.length);
}

/** For any grammar: each rule's sentences, and beginnings of derivations, of up to `longest` letters. */
export function language(grammar, longest) {
  const join = (left, right) => {
    const joined = new Set();
    for (const a of left)
      for (const b of right) if (a.length + b.length <= longest) joined.add(a + b);
    return joined;
  };
  const whole = (part, sets) => {
    if (part.op === "ref") return sets.get(part.name);
    if (part.op === "literal") return new Set([part.text]);
    const items = part.items.map((item) => whole(item, sets));
    if (part.op === "alt") return union(...items);
    if (part.op === "seq") return items.reduce(join, new Set([""]));
    const [min, max] = boundsOf(part);
    let [found, power] = [new Set(), new Set([""])];
    for (let count = 0; count <= Math.min(max, min + longest); count++) {
      if (count >= min) found = union(found, power);
      power = join(power, items[0]);
    }
    return found;
  };
  const sentences = fixedPoint(grammar, whole);
  const begun = (part, sets) => {
    if (part.op === "ref") return union([""], sets.get(part.name));
    if (part.op === "literal") return new Set(["", part.text]);
    const items = part.items.map((item) => begun(item, sets));
    if (part.op === "alt" || part.op === "opt") return union(...items);
    if (part.op !== "seq")
      return join(whole({ op: "star", items: part.items }, sentences), items[0]);
    const before = (index) => whole({ op: "seq", items: part.items.slice(0, index) }, sentences);
    return union([""], ...items.map((item, index) => join(before(index), item)));
  };
  const start = grammar.start[0] ?? definitions(grammar).find(({ name }) => name !== "_empty").name;
  return { sentences: sentences.get(start), prefixes: () => fixedPoint(grammar, begun).get(start) };
}

/** FIRST, FOLLOW and the LL(1) verdict of the reachable rules, straight from the textbook. */
export function textbook(grammar) {
  const firstOf = (part, sets) => {
    if (part.op === "ref") return sets.get(part.name);
    if (part.op === "literal") return new Set([`'${part.text}'`]);
    const items = part.items.map((item) => firstOf(item, sets));
    if (part.op === "seq")
      return items.reduceRight((rest, item) => then(item, rest), new Set(["_eps"]));
    return union(...items, part.op === "opt" || part.op === "star" ? ["_eps"] : []);
  };
  const solid = (set) => new Set([...set].filter((name) => name !== "_eps"));
  const then = (first, after) => (first.has("_eps") ? union(solid(first), after) : first);
  const meet = (a, b) => [...a].some((name) => b.has(name));
  const first = fixedPoint(grammar, firstOf);
  const follow = new Map([[grammar.rules[0].name, new Set(["_eof"])]]);
  let hasConflict = false;
  const walk = (part, after) => {
    if (part.op === "literal") return;
    if (part.op === "ref") {
      follow.set(part.name, union(follow.get(part.name) ?? [], after));
      return;
    }
    const firsts = part.items.map((item) => firstOf(item, first));
    if (part.op === "seq") {
      let rest = after;
      for (let index = firsts.length - 1; index >= 0; index--) {
        walk(part.items[index], rest);
        rest = then(firsts[index], rest);
      }
      return;
    }
    const choices = part.op === "alt" ? firsts : [firsts[0], new Set(["_eps"])];
    const selectors = choices.map((choice) => union(choice, then(choice, after)));
    hasConflict ||= selectors.some((set, index) =>
      selectors.slice(index + 1).some((other) => meet(set, other)),
    );
    const repeats = part.op === "star" || part.op === "plus";
    for (const item of part.items) walk(item, repeats ? union(after, solid(firsts[0])) : after);
  };
  const size = () => [...follow.values()].reduce((sum, set) => sum + set.size + 1, 0);
  for (let before = 0; before < size(); ) {
    before = size();
    for (const { name, expression } of grammar.rules)
      if (follow.has(name)) walk(expression, follow.get(name));
  }
  const finishes = (part, sets) => {
    if (part.op === "ref") return sets.get(part.name).size > 0;
    if (part.op === "alt") return part.items.some((item) => finishes(item, sets));
    return (
      (part.op !== "seq" && part.op !== "plus") || part.items.every((item) => finishes(item, sets))
    );
  };
  const productive = fixedPoint(grammar, (part, sets) => (finishes(part, sets) ? [true] : []));
  return {
    first,
    follow,
    isLl1: !hasConflict && [...follow.keys()].every((name) => productive.get(name).size),
  };
}
