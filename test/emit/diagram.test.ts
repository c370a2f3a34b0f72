import { expect, test } from "vitest";
import { convert } from "../../src/builder/index.js";
import { Random } from "../support/grammars/random.js";
import { seeds } from "../support/random.js";

function layoutsOf(grammar) {
  const { text } = convert(grammar, { to: "html" });
  return [...text.matchAll(/class="(\w+)-layout".*?(<svg.*?<\/svg>)/gs)].map(([, name, svg]) => {
    const number = (tag, attribute) => Number(new RegExp(` ${attribute}="(.*?)"`).exec(tag)[1]);
    const boxes = (svg.match(/<rect(?![^>]*group-box).*?>/g) ?? []).map((tag) => {
      const [left, top] = [number(tag, "x"), number(tag, "y")];
      return { left, top, right: left + number(tag, "width"), bottom: top + number(tag, "height") };
    });
    const labels = [...svg.matchAll(/<text.*?>(.*?)<\/text>/g)].map(([, label]) =>
      label.replace(/<.*?>/g, ""),
    );
    return { name, boxes, labels, width: number(svg, "width"), height: number(svg, "height") };
  });
}

function randomExpression(random, depth) {
  if (!depth || !random.below(5))
    return `'${"x".repeat(1 + random.below(random.pick([12, 12, 60])))}'`;
  const part = () => randomExpression(random, depth - 1);
  const parts = () => Array.from({ length: 2 + random.below(3) }, part);
  const list = (item) => `(${item} (${part()} ${item})*)`;
  return random.pick([
    () => `(${parts().join(" ")})`,
    () => `(${parts().join(" ")})`,
    () => `(${parts().join(" | ")})`,
    () => `(${part()})${random.pick(["?", "*", "+", "{2,3}"])}`,
    () => list(part()),
  ])();
}

const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

test("a diagram that fits a phone has one layout, and a wider one has two", () => {
  expect(layoutsOf("s ::= 'a' 'b'").map(({ name }) => name)).toEqual(["only"]);
  const [wide, narrow] = layoutsOf(`s ::= 'x' | (${"'keyword' ".repeat(12)})*`);
  expect([wide.name, narrow.name]).toEqual(["wide", "narrow"]);
  expect(wide.width).toBeLessThanOrEqual(760);
  expect(narrow.width).toBeLessThanOrEqual(358);
});

test("a long text goes on in lines, whole and escaped", () => {
  const text = `'${"</svg> & 😀".repeat(12)}'`;
  const [, narrow] = layoutsOf(`s ::= ${text} | [a-z]+ - ${text}`);
  const unescaped = (label) => label.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(narrow.labels.map(unescaped)).toEqual([text, "[a-z]", `except ${text}`]);
  expect(narrow.width).toBeLessThanOrEqual(358);
});

test("each layout holds all boxes, and none lies on another", () => {
  let twins = 0;
  for (const seed of seeds(60)) {
    const grammar = `s ::= ${randomExpression(new Random(seed), 4)} -> named | 'y'`;
    const layouts = layoutsOf(grammar);
    twins += layouts.length - 1;
    for (const { boxes, labels, width, height } of layouts) {
      const isOutside = ({ left, top, right, bottom }) =>
        left < 0 || top < 0 || right > width || bottom > height;
      const isCovered = (box) => boxes.some((other) => other !== box && overlap(box, other));
      expect(boxes.length).toBeGreaterThan(1);
      expect(boxes.filter(isOutside), grammar).toEqual([]);
      expect(boxes.filter(isCovered), grammar).toEqual([]);
      expect(labels).toEqual(layouts[0].labels);
    }
  }
  expect(twins).toBeGreaterThan(20);
});
