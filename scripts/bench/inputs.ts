import { Random } from "../../test/support/grammars/random.js";
import type { Settings } from "./measure.js";

const LATIN = "table parser token stream grammar choice rule frame value offset symbol input".split(
  " ",
);
const BEYOND_LATIN = "таблица разбор 構文 解析器 γραμματική 규칙 token ערך 🙂 نص symbol 記号".split(
  " ",
);

function words(random: Random, count: number, vocabulary: string[]): string {
  return Array.from({ length: count }, () => random.pick(vocabulary)).join(" ");
}

function record(random: Random, vocabulary = LATIN): unknown {
  return {
    id: random.below(1e6),
    name: words(random, 2, vocabulary),
    active: random.below(2) === 1,
    score: random.below(1e5) / 100,
    tags: Array.from({ length: random.below(5) }, () => words(random, 1, vocabulary)),
    owner: random.below(4)
      ? { login: words(random, 1, vocabulary), roles: [random.below(9), random.below(9)] }
      : null,
    note: words(random, 3 + random.below(8), vocabulary),
  };
}

function article(random: Random): unknown {
  const title = words(random, 6, LATIN);
  const body = words(random, 10 + random.below(60), LATIN);
  return { title, body: random.oneIn(5) ? `${body}\n"quoted"` : body };
}

function numbers(random: Random): unknown {
  return [
    random.below(1e9) / 1e6 - 180,
    random.below(1e9) / 1e7,
    random.below(1e4),
    -random.below(100),
  ];
}

const KINDS = {
  indented: { makeItem: record, indent: 2 },
  minified: { makeItem: record, indent: 0 },
  "string-heavy": { makeItem: article, indent: 0 },
  "number-heavy": { makeItem: numbers, indent: 0 },
  "beyond Latin-1": { makeItem: (random) => record(random, BEYOND_LATIN), indent: 0 },
} satisfies Record<string, { makeItem: (random: Random) => unknown; indent: number }>;

export type JsonKind = keyof typeof KINDS;

export const MAIN_KINDS: JsonKind[] = ["indented", "minified", "string-heavy", "number-heavy"];

/** As text from a file is: one piece in memory, not a chain of joins. */
export function flat(text: string): string {
  return Buffer.from(text).toString();
}

/** Seeded JSON of about a million characters, times `scale`. */
export function jsonInput(kind: JsonKind, { quick }: Settings, scale = 1): string {
  const { makeItem, indent } = KINDS[kind];
  const random = new Random(7);
  const wantedSize = (quick ? 2e4 : 1e6) * scale;
  const items: unknown[] = [];
  let size = 0;
  while (size < wantedSize) {
    const item = makeItem(random);
    items.push(item);
    size += JSON.stringify([item], undefined, indent).length;
  }
  return flat(JSON.stringify(items, undefined, indent));
}

export function inChunks(text: string, size = 65536): string[] {
  return Array.from({ length: Math.ceil(text.length / size) }, (_, index) =>
    flat(text.slice(index * size, (index + 1) * size)),
  );
}
