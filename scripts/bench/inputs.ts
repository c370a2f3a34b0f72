import { type Random, seededRandom } from "../../src/sentences/random.js";
import type { Settings } from "./measure.js";

const LATIN = "table parser token stream grammar choice rule frame value offset symbol input".split(
  " ",
);
const BEYOND_LATIN = "таблица разбор 構文 解析器 γραμματική 규칙 token ערך 🙂 نص symbol 記号".split(
  " ",
);

function words(random: Random, count: number, vocabulary: string[]): string {
  return Array.from({ length: count }, () => vocabulary[random(vocabulary.length)]).join(" ");
}

function record(random: Random, vocabulary = LATIN): unknown {
  return {
    id: random(1e6),
    name: words(random, 2, vocabulary),
    active: random(2) === 1,
    score: random(1e5) / 100,
    tags: Array.from({ length: random(5) }, () => words(random, 1, vocabulary)),
    owner: random(4)
      ? { login: words(random, 1, vocabulary), roles: [random(9), random(9)] }
      : null,
    note: words(random, 3 + random(8), vocabulary),
  };
}

const KINDS = {
  indented: [record, 2],
  minified: [record, 0],
  "string-heavy": [
    (random) => ({
      title: words(random, 6, LATIN),
      body: words(random, 10 + random(60), LATIN) + (random(5) ? "" : '\n"quoted"'),
    }),
    0,
  ],
  "number-heavy": [
    (random) => [random(1e9) / 1e6 - 180, random(1e9) / 1e7, random(1e4), -random(100)],
    0,
  ],
  "beyond Latin-1": [(random) => record(random, BEYOND_LATIN), 0],
} satisfies Record<string, [item: (random: Random) => unknown, indent: number]>;

export type JsonKind = keyof typeof KINDS;

export const MAIN_KINDS: JsonKind[] = ["indented", "minified", "string-heavy", "number-heavy"];

/** As text from a file is: one piece in memory, not a chain of joins. */
export function flat(text: string): string {
  return Buffer.from(text).toString();
}

/** Seeded JSON of about a million characters, times `scale`. */
export function jsonInput(kind: JsonKind, { quick }: Settings, scale = 1): string {
  const [make, indent] = KINDS[kind];
  const random = seededRandom(7);
  const items: unknown[] = [];
  for (let size = 0; size < (quick ? 2e4 : 1e6) * scale; ) {
    items.push(make(random));
    size += JSON.stringify(items.slice(-1), undefined, indent).length;
  }
  return flat(JSON.stringify(items, undefined, indent));
}

export function inChunks(text: string, size = 65536): string[] {
  return Array.from({ length: Math.ceil(text.length / size) }, (_, index) =>
    flat(text.slice(index * size, (index + 1) * size)),
  );
}
