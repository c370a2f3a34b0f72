/** A grammar of one file, with the edits of a remedy applied. */
export function edited(text, { edits }) {
  let result = text;
  for (const edit of [...edits].sort((a, b) => b.start - a.start)) {
    result = result.slice(0, edit.start) + edit.text + result.slice(edit.end);
  }
  return result;
}
