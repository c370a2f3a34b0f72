import { type PageState, toState } from "./state.js";

const PREFIX = "#state=";

export function isLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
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

/** Throws if the fragment is ours but damaged. */
export async function fromFragment(fragment: string): Promise<PageState | undefined> {
  if (!isLink(fragment)) return undefined;
  const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const unpacked = await through(new DecompressionStream("deflate"), bytes);
  return toState(await unpacked.json());
}
