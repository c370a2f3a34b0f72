/** Writes what a grammar's parser really builds as TypeScript, which compiles if the types hold. */
import { compile, generate } from "../../src/builder/index.js";
import { isParseError, parseFold, parseTree } from "../../src/index.js";
import { Random } from "../support/grammars/random.js";

/** What a handler returned. It is printed as a value of that handler's declared result. */
class Made {
  constructor(type) {
    this.by = type;
  }
}

function print(value) {
  if (value instanceof Made) return `made(${JSON.stringify(value.by)})`;
  if (Array.isArray(value)) return `[${value.map(print).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  // The bare root of a union that matched nothing has an empty `value`, which its type leaves out.
  const isBareRoot = value.type === "p" && value.value === "";
  const entries = Object.entries(value).filter(([key]) => !(isBareRoot && key === "value"));
  const fields = entries.map(([key, field]) => `${print(key)}: ${print(field)}`);
  return `{ ${fields.join(", ")} }`;
}

/** Of a child that is a node, a handler's second argument promises just the type and span. */
function shallow(node) {
  const head = (child) => {
    if (Array.isArray(child)) return child.map(head);
    if (typeof child !== "object" || typeof child.value === "string") return child;
    return { type: child.type, start: child.start, end: child.end };
  };
  return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, head(child)]));
}

/** The names that the module's `Schema` lists under `nodes` or `members`, with the rest of the line. */
function schemaPart(declarations, part) {
  const [, body = ""] = new RegExp(`^  ${part}: \\{(?:\\};|\\n(.*?)^  \\};)`, "ms").exec(
    declarations,
  );
  return new Map([...body.matchAll(/^ {4}(\w+): (.*)/gm)].map(([, name, rest]) => [name, rest]));
}

function chooseResults(declarations, random) {
  const [nodes, members] = ["nodes", "members"].map((part) => schemaPart(declarations, part));
  const names = [...new Set([...nodes.keys(), ...members.keys()])];
  const declared = random.shuffled(names).slice(0, 1 + random.below(3));
  const reached = new Set(declared);
  for (const name of reached) {
    for (const member of members.get(name)?.match(/"[^"]+"/g) ?? [])
      reached.add(JSON.parse(member));
  }
  return {
    declared,
    handled: [...reached].filter((name) => nodes.has(name) || !members.has(name)),
  };
}

function damaged(text, random) {
  const words = text.split(" ");
  words.splice(random.below(words.length), random.below(2), random.pick(["", "?", ...words]));
  return words.join(" ");
}

/** The value, under `whole`, or the error's partial one, under `partial`. */
function sample(parse, whole, partial) {
  try {
    return `((value: ${whole}) => value)(${print(parse())});`;
  } catch (error) {
    if (!isParseError(error)) throw error;
    return `((value: ${partial} | undefined) => value)(${print(error.partial)});`;
  }
}

export function treeSamples(grammar, declarations, module, seed) {
  const random = new Random(seed);
  const tables = compile(grammar);
  const { declared, handled } = chooseResults(declarations, random);
  const calls = new Set();
  const handlerFor = (type) => (folded, node) => {
    calls.add(`folder[${print(type)}](${print(folded)}, ${print(shallow(node))});`);
    return new Made(type);
  };
  const folder = Object.fromEntries(handled.map((type) => [type, handlerFor(type)]));
  const { sentences } = generate(grammar, { seed, count: 6, maxTokens: 8 });
  const texts = new Set(sentences.flatMap((text) => [text, damaged(text, random)]));
  const options = { recover: true };
  const partialTree =
    declarations.includes("afterErrors") || random.oneIn(2)
      ? "PartialTree<typeof tables>"
      : "PartialTree<Root>";
  const values = [...texts].flatMap((text) => [
    `${sample(() => parseTree(tables, text, options), "Root", partialTree)} // ${print(text)}`,
    `${sample(() => parseFold(tables, text, folder, options), "typeof result", "PartialFold<typeof tables, Results>")} // ${print(text)}`,
  ]);
  return `import { type PartialFold, type PartialTree, parseFold, type RuleFolder } from "ebnf-ll1";
import tables, { type Types } from "./${module}.js";
type Root = Types["roots"]["p"];
interface Results { ${declared.map((name) => `${name}: { ${name}: true };`).join(" ")} }
type Handlers = RuleFolder<typeof tables, Results>;
declare function made<Type extends ${handled.map(print).join(" | ") || "never"}>(type: Type): ReturnType<Handlers[Type]>;
const folder: Handlers = { ${handled.map((type) => `${print(type)}: () => made(${print(type)})`).join(", ")} };
const result = parseFold(tables, "", folder);
${[...values, ...calls].join("\n")}
`;
}
