import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readOrRefuse } from "../builder/compile.js";
import { toSources } from "../builder/sources.js";
import { isError } from "../grammar/problem.js";
import { writeAtomically } from "../node/write.js";
import { load, type ReadOptions } from "../notations/load.js";
import { rewriteInPlace } from "../notations/rewrite.js";
import { writeNotation } from "../notations/write.js";
import { readGrammarFiles } from "./grammar-input.js";
import { Failure, print, tell } from "./terminal.js";

const HOST = "127.0.0.1";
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

/** Everything that is served, held in memory, so that no request can name any other file. */
async function siteFiles(paths: string[], options: ReadOptions): Promise<Map<string, string>> {
  const folder = fileURLToPath(new URL("playground", import.meta.url));
  if (!existsSync(folder)) throw new Failure("The playground is not built. Run npm run build.");
  const files = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  if (paths.length) files.set("initial.json", JSON.stringify(await initialGrammar(paths, options)));
  return files;
}

function respond(
  files: ReadonlyMap<string, string>,
  { url = "/", method, headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const name = url.split("?")[0].slice(1) || "index.html";
  const body = files.get(name);
  // Another host name here means a foreign page whose name was pointed at this machine.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")) {
    response.writeHead(403).end();
  } else if (method !== "GET" && method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
  } else if (body === undefined) {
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

export async function playground(paths: string[], options: PlaygroundOptions): Promise<void> {
  const files = await siteFiles(paths, options);
  const { out, port = 0 } = options;
  if (out) {
    writeAtomically(new Map([...files].map(([name, text]) => [join(out, name), text])));
    return tell(`Wrote the playground to ${out}.`);
  }
  const server = createServer((request, response) => respond(files, request, response));
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (thrown) {
    throw new Failure(
      `Cannot listen on port ${port}: ${(thrown as Error).message}. Choose another with --port.`,
    );
  }
  print(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  tell("The playground is running. Press Ctrl+C to stop it.");
}
