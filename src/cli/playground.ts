import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readOrRefuse } from "../builder/compile.js";
import { toSources } from "../builder/sources.js";
import { isError } from "../grammar/problem.js";
import { writeAtomically } from "../node/write.js";
import { load, type ReadOptions } from "../notations/load.js";
import { rewriteInPlace } from "../notations/rewrite.js";
import { writeNotation } from "../notations/write.js";
import { readGrammarFiles, STANDARD_INPUT, usesStandardInput } from "./grammar-input.js";
import { Failure, print, tell } from "./terminal.js";

const HOST = "127.0.0.1";
/** A browser keeps edits by port, so the same one each time lets them outlast the command. */
const USUAL_PORT = 14977;
const ANY_FREE_PORT = 0;
const GRAMMAR_FILE = "initial.json";
const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

export interface PlaygroundOptions extends ReadOptions {
  port?: number;
  out?: string;
}

/** The given files and options as one text for the editor, in their own words where that works. */
async function initialGrammar(
  paths: string[],
  options: ReadOptions,
): Promise<{ grammar: string; notation: string }> {
  const sources = toSources(await readGrammarFiles(paths), options.encoding);
  const { grammar, files, problems } = load(sources, options);
  const { notation } = files[0];
  const text = rewriteInPlace(files, grammar, grammar);
  if (text) return { grammar: text, notation };
  // A grammar with errors is what the playground is for.
  if (problems.some(isError)) {
    return { grammar: sources.map((source) => source.text).join("\n"), notation };
  }
  return {
    grammar: writeNotation(readOrRefuse(grammar, options).grammar, "w3c").text,
    notation: "w3c",
  };
}

async function grammarJson(paths: string[], options: ReadOptions): Promise<string> {
  const name = paths.map((path) => (path === STANDARD_INPUT ? "stdin" : basename(path))).join(" ");
  return JSON.stringify({ name, ...(await initialGrammar(paths, options)) });
}

/** Everything that is served, held in memory, so that no request can name any other file. */
async function siteFiles(paths: string[], options: ReadOptions): Promise<Map<string, string>> {
  const folder = fileURLToPath(new URL("playground", import.meta.url));
  if (!existsSync(folder)) throw new Failure("The playground is not built. Run npm run build.");
  const files = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  if (paths.length) files.set(GRAMMAR_FILE, await grammarJson(paths, options));
  return files;
}

async function respond(
  read: (name: string) => Promise<string | undefined>,
  { url = "/", method, headers }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const name = url.split("?")[0].slice(1) || "index.html";
  // Another host name here means a foreign page whose name was pointed at this machine.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")) {
    response.writeHead(403).end();
    return;
  }
  if (method !== "GET" && method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
    return;
  }
  const body = await read(name);
  if (body === undefined) {
    response.writeHead(404).end();
  } else {
    response.writeHead(200, {
      "content-type": `${MEDIA_TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
    });
    response.end(body);
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), "listening");
  } catch (thrown) {
    if (port === undefined) return listen(server, ANY_FREE_PORT);
    throw new Failure(
      `Cannot listen on port ${port}: ${(thrown as Error).message}. Choose another with --port.`,
    );
  }
}

export async function playground(paths: string[], options: PlaygroundOptions): Promise<void> {
  const files = await siteFiles(paths, options);
  const { out, port } = options;
  if (out) {
    writeAtomically(new Map([...files].map(([name, text]) => [join(out, name), text])));
    return tell(`Wrote the playground to ${out}.`);
  }
  // A reload shows the grammar as it is on disk by then.
  const read = async (name: string): Promise<string | undefined> => {
    if (name === GRAMMAR_FILE && !usesStandardInput(paths)) {
      try {
        files.set(name, await grammarJson(paths, options));
      } catch (thrown) {
        tell(`${(thrown as Error).message}\nThe page gets the grammar as it was last read.`);
      }
    }
    return files.get(name);
  };
  const server = createServer((request, response) => respond(read, request, response));
  await listen(server, port);
  print(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  tell("The playground is running. Press Ctrl+C to stop it.");
}
