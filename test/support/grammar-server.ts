/** The server for grammar files in this process, and short ways to ask it. */
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { grammarFeatures } from "../../src/lsp/grammar/server.js";
import { clientOf, foreground } from "./lsp-client.js";

export const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(name).href);

/** A folder that does not exist, so that no file of it is on disk. */
export const IN_EDITOR = "file:///ebnf-ll1-unsaved";

/** `files` are opened by URI. */
export async function serverWith(
  files,
  { options = {}, capabilities = {}, slow = foreground, pause = 0 } = {},
) {
  const features = grammarFeatures(options, { slow, quick: foreground }, pause);
  const client = await clientOf(features).initialize(capabilities);
  onTestFinished(() => client.stop());
  for (const [uri, text] of Object.entries(files)) client.open(uri, text);
  return client;
}

/** A request at the first `needle`, in which `‸` may mark the cursor. */
export function askAt(client, feature, uri, needle, params = {}) {
  const shift = Math.max(0, needle.indexOf("‸"));
  const position = client.positionOf(uri, needle.replace("‸", ""), shift);
  return client.ask(feature, uri, { position, ...params });
}

export function textAfter(client, uri, edits = []) {
  return TextDocument.applyEdits(client.documents.get(uri), edits);
}

/** Makes the changes in the open documents, and gives their texts. */
export function apply(client, { changes }) {
  for (const [uri, edits] of Object.entries(changes))
    client.change(uri, textAfter(client, uri, edits));
  return [...client.documents.values()].map((document) => document.getText());
}

/** Such as `g.ebnf 0:4-7`. */
export function shown({ uri, range: { start, end } }) {
  return `${uri.split("/").at(-1)} ${start.line}:${start.character}-${end.character}`;
}
