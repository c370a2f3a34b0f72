import { Text } from "@codemirror/state";
import { expect, test } from "vitest";
import { EditorText } from "../../src/editor/codemirror/editor-text.js";

const lines = ["", "ab", "", "", "c", "def"];

test.each(["\n", "\r\n", "\r"])(
  "every slice and place is that of the text joined by %j",
  (mark) => {
    for (const some of [lines, [...lines, ""], [""]]) {
      const doc = Text.of(some);
      const whole = some.join(mark);
      const text = new EditorText(doc, mark);
      expect(text.length).toBe(whole.length);
      for (let position = 0; position <= doc.length; position++) {
        const offset = doc.sliceString(0, position, mark).length;
        expect([text.offsetOf(position), text.positionOf(offset)]).toEqual([offset, position]);
      }
      for (let start = 0; start <= whole.length; start++) {
        for (let end = start; end <= whole.length + 2; end++) {
          expect(text.slice(start, end)).toBe(whole.slice(start, end));
        }
      }
    }
  },
);
