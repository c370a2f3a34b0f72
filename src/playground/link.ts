const PREFIX = "#state=";

/** What a link carries. */
export interface PageState {
  grammar: string;
  input: string;
  notation: string;
  start: string;
}

async function through(
  stream: CompressionStream | DecompressionStream,
  data: BlobPart,
): Promise<Response> {
  return new Response(new Blob([data]).stream().pipeThrough(stream));
}

export async function toFragment(state: PageState): Promise<string> {
  const packed = await through(new CompressionStream("deflate"), JSON.stringify(state));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_");
}

/** Keeps only strings, since anyone can write a link. Gives nothing if there is no grammar. */
export function toState(value: unknown): PageState | undefined {
  const given: Record<string, unknown> = { ...(value as object) };
  const text = (field: keyof PageState): string =>
    typeof given[field] === "string" ? given[field] : "";
  if (typeof given.grammar !== "string") return undefined;
  return {
    grammar: given.grammar,
    input: text("input"),
    notation: text("notation"),
    start: text("start"),
  };
}

/** Throws if the fragment is ours but damaged. */
export async function fromFragment(fragment: string): Promise<PageState | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const unpacked = await through(new DecompressionStream("deflate"), bytes);
  return toState(await unpacked.json());
}
