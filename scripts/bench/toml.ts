/** TOML, from its unchanged ABNF. */
import assert from "node:assert/strict";
import { parse as smolToml } from "smol-toml";
import { parse as peggyToml } from "toml";
import { compile } from "../../src/builder/index.js";
import { createTomlParser, parseToml, type TomlParser } from "../../src/examples/toml.js";
import { createParser, type Tables } from "../../src/index.js";
import { rejection } from "../conformance/checks.js";
import { SharedData } from "../shared-data.js";
import { bundleSize } from "./bundles.js";
import { childScript } from "./child.js";
import { flat } from "./inputs.js";
import { exactly, type Result, race, ratio, type Settings, type Suite, speed } from "./measure.js";
import { lockedPackages } from "./toml-inputs.js";

const FILES = ["lockfile.toml", "manifest.toml"];
const BESIDE_SMOL = "× smol-toml's speed";
const GROWTH_ROUNDS = 7;
const RESOLVING_RUNTIME = 'export { createParser, ParseError, resolver } from "ebnf-ll1";';

/** The three differ in their tables' prototypes, which cloning makes alike. */
function assertSameValues(ours: unknown, peer: unknown): void {
  assert.deepEqual(structuredClone(ours), structuredClone(peer));
}

function valuesBesideSmol(name: string, parser: TomlParser, settings: Settings): Result {
  const text = new SharedData(settings.folder).text(`bench/${name}`);
  const contenders = { ours: () => parseToml(parser, text), smol: () => smolToml(text) };
  assertSameValues(contenders.ours(), contenders.smol());
  const times = race(contenders, settings);
  const work = `TOML to values, ${name}`;
  return { work, unit: BESIDE_SMOL, ...speed(times.smol, times.ours), atLeast: 0.5 };
}

function otherResults(
  name: string,
  tables: Tables,
  parser: TomlParser,
  settings: Settings,
): Result[] {
  const text = new SharedData(settings.folder).text(`bench/${name}`);
  const recogniser = createParser(tables);
  const contenders = {
    recognition: () => recogniser.parse(text),
    values: () => parseToml(parser, text),
    smol: () => smolToml(text),
    peggy: () => peggyToml(text),
  };
  assertSameValues(contenders.values(), contenders.peggy());
  assert.equal(rejection(() => recogniser.parse(`${text}=`))?.offset, text.length);
  const times = race(contenders, settings);
  return [
    {
      work: `TOML recognised, ${name}`,
      unit: BESIDE_SMOL,
      ...speed(times.smol, times.recognition),
      atLeast: 1,
    },
    {
      work: `TOML to values, ${name}`,
      unit: "× the speed of the Peggy-made toml package",
      ...speed(times.peggy, times.values),
      atLeast: 3,
    },
  ];
}

function growthResult(parser: TomlParser, settings: Settings): Result {
  const packages = lockedPackages(new SharedData(settings.folder));
  const countIn = (text: string): number => (parseToml(parser, text).package as unknown[]).length;
  const inOneCopy = countIn(packages);
  const prepare = (scale: number): (() => void) => {
    const copies = (settings.quick ? 1 : 10) * scale;
    const text = flat(packages.repeat(copies));
    return () => assert.equal(countIn(text), inOneCopy * copies);
  };
  const times = race({ small: prepare(1), large: prepare(10) }, settings, GROWTH_ROUNDS);
  return {
    work: "TOML to values",
    unit: "× the time at ten times the size",
    ...ratio(times.large, times.small),
    atMost: 12,
  };
}

export const toml: Suite = (settings) => {
  const tables = compile(new SharedData(settings.folder).toml());
  const parser = createTomlParser(tables);
  const headline = FILES.map((name) => valuesBesideSmol(name, parser, settings));
  if (settings.isHeadline) return headline;
  return [
    ...headline,
    ...FILES.flatMap((name) => otherResults(name, tables, parser, settings)),
    growthResult(parser, settings),
  ];
};

export const resolverSize: Suite = async (settings) => [
  await bundleSize("The runtime with the resolver", RESOLVING_RUNTIME, settings),
];

export const tomlStream: Suite = async ({ quick, folder, root }) => {
  const child = await childScript("toml-stream-child", root);
  const megabytes = quick ? 2 : 100;
  const growth = child(["--max-old-space-size=64"], folder, `${megabytes * 2 ** 20}`);
  const work = `Peak memory growth, ${megabytes} MB of TOML streamed in a 64 MB heap`;
  return [{ work, unit: "MB", ...exactly(Number(growth)) }];
};
