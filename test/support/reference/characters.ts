/** What the parts of a terminal match, by trying every way. */
import { definitionOf, type Model, type Part } from "../grammars/model.js";

type Class = Extract<Part, { op: "class" }>;

function isInClass({ ranges, isNegated }: Class, code: number): boolean {
  const isListed = ranges.some((range) => {
    const codes = [...range].map((character) => character.codePointAt(0) ?? 0);
    return codes[0] <= code && code <= codes[codes.length - 1];
  });
  return isListed !== isNegated;
}

/** The offsets where a match of `part` from `start` can end. */
export function endsOf(model: Model, part: Part, text: string, start: number): number[] {
  const after = (item: Part, starts: number[]): number[] => [
    ...new Set(starts.flatMap((from) => endsOf(model, item, text, from))),
  ];
  switch (part.op) {
    case "literal": {
      const end = start + part.text.length;
      const fold = (of: string): string => (part.quoting === "insensitive" ? of.toLowerCase() : of);
      return fold(text.slice(start, end)) === fold(part.text) ? [end] : [];
    }
    case "hex":
      return text.startsWith(part.character, start) ? [start + part.character.length] : [];
    case "class": {
      const code = text.codePointAt(start);
      if (code === undefined || !isInClass(part, code)) return [];
      return [start + String.fromCodePoint(code).length];
    }
    case "ref":
      return endsOf(model, definitionOf(model, part.name).body, text, start);
    case "label":
      return endsOf(model, part.item, text, start);
    case "alt":
      return [...new Set(part.items.flatMap((item) => endsOf(model, item, text, start)))];
    case "seq":
      return part.items.reduce((starts, item) => after(item, starts), [start]);
    case "diff": {
      const excluded = endsOf(model, part.excluded, text, start);
      return endsOf(model, part.kept, text, start).filter((end) => !excluded.includes(end));
    }
    case "repeat": {
      let starts = [start];
      for (let count = 0; count < part.min; count++) starts = after(part.item, starts);
      const found = new Set(starts);
      for (let count = part.min; count < part.max && starts.length; count++) {
        starts = after(part.item, starts).filter((end) => !found.has(end));
        for (const end of starts) found.add(end);
      }
      return [...found];
    }
  }
}

export function matches(model: Model, part: Part, text: string): boolean {
  return endsOf(model, part, text, 0).includes(text.length);
}

const MOST_SAMPLES = 60;

/** Some short texts that `part` matches. Finding none is evidence that there is none, not proof. */
export function samplesOf(model: Model, part: Part): string[] {
  const shortest = (texts: string[]): string[] =>
    [...new Set(texts)].sort((a, b) => a.length - b.length).slice(0, MOST_SAMPLES);
  const join = (heads: string[], tails: string[]): string[] =>
    shortest(heads.flatMap((head) => tails.slice(0, 12).map((tail) => head + tail)));
  const inner = (item: Part): string[] => samplesOf(model, item);
  switch (part.op) {
    case "literal":
      return part.quoting === "insensitive" ? [part.text, part.text.toUpperCase()] : [part.text];
    case "hex":
      return [part.character];
    case "class": {
      const candidates = [..."?abcdAB01", ...part.ranges.flatMap((range) => [...range])];
      return shortest(candidates.filter((text) => matches(model, part, text)));
    }
    case "ref":
      return inner(definitionOf(model, part.name).body);
    case "label":
      return inner(part.item);
    case "alt":
      return shortest(part.items.flatMap(inner));
    case "seq":
      return part.items.map(inner).reduce(join, [""]);
    case "diff":
      return inner(part.kept).filter((text) => !matches(model, part.excluded, text));
    case "repeat": {
      const turns = inner(part.item);
      const found: string[] = [];
      let texts = [""];
      for (let count = 0; count <= Math.min(part.max, part.min + 2); count++) {
        if (count >= part.min) found.push(...texts);
        texts = join(texts, turns);
      }
      return shortest(found);
    }
  }
}
