import type { Chunks, Input } from "../api.js";

/** Reads any source of chunks; a web stream by its reader, as not every browser iterates one. */
export async function* readChunks(chunks: Chunks): AsyncGenerator<Input> {
  if (typeof chunks === "string" || ArrayBuffer.isView(chunks)) {
    yield chunks as Input;
  } else if ("getReader" in chunks) {
    const reader = chunks.getReader();
    try {
      for (let read = await reader.read(); !read.done; read = await reader.read()) {
        yield read.value as Input;
      }
    } finally {
      // A stream that has failed rejects this too, with the error that is already on its way.
      await reader.cancel().catch(() => undefined);
      reader.releaseLock();
    }
  } else {
    yield* chunks;
  }
}
