/** A server for a grammar in a fresh folder, which ends with the test. */
import { onTestFinished } from "vitest";
import { languageFeatures } from "../../src/lsp/language/server.js";
import { clientOf, foreground } from "./lsp-client.js";
import { project } from "./project.js";

export const SCRIPT = `
block ::= stmt*
stmt  ::= 'let' NAME '=' expr ';' | 'while' expr 'do' block 'end'
expr  ::= term (('+' | '<' | '<=') term)*
term  ::= atom ('*' atom)*
atom  ::= NAME | NUMBER | STRING | 'true' | '(' expr ')' | '[' (expr (',' expr)*)? ']'
NAME   ::= [a-z]+
NUMBER ::= [0-9]+
STRING ::= '"' [^"]* '"'
@reserve NAME
@pass [#x20#xA#xD]+ | '--' [^#xA#xD]* | '/*' [^*]* '*/'
`;

export const URI = "file:///sample.txt";

const built = new Map();

/** Builds each sound grammar once. */
const remembering = {
  async run(name, input) {
    const key = JSON.stringify([input.files.map(({ text }) => String(text)), input.options]);
    const outcome = built.get(key) ?? (await foreground.run(name, input));
    if (outcome.packed) built.set(key, outcome);
    return outcome;
  },
};

/** `text` is open as `URI`. The server is given the files in `named`, and by default the first. */
export async function serverFor(text, files = { "script.ebnf": SCRIPT }, settings = {}) {
  const { named = Object.keys(files).slice(0, 1), options = {}, capabilities } = settings;
  const { background = remembering } = settings;
  const place = project(files);
  const paths = named.map(place.path);
  const client = clientOf(languageFeatures({ paths, options, background }));
  onTestFinished(() => client.stop());
  await client.initialize(capabilities);
  client.open(URI, text);
  return Object.assign(client, { place });
}

/** The next message to the user, from the message `from` on. */
export async function shown(client, from = 0) {
  return (await client.message(({ method }) => method === "window/showMessage", from)).params;
}
