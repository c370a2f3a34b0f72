/** Runs the playground, and uses it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { CLI } from "../support/project.js";
import { sees, visit } from "./chromium.js";

export const HOSTILE = `s ::= '<img src=x onerror=alert(1)>' <b"&> | '</svg><script>alert(1)</script>'\n<b"&> ::= [<>a-z]+`;

export async function startServer(...words) {
  const child = spawn(process.execPath, [CLI, "playground", ...words]);
  const ended = once(child, "exit");
  const stop = async () => {
    child.kill();
    await ended;
  };
  onTestFinished(stop);
  return { url: `${(await once(child.stdout, "data"))[0]}`.trim(), stop };
}

export async function playground(files = [], context?) {
  const page = await visit((await startServer("--port", "0", ...files)).url, context);
  await sees(page, "#grammar-status", "✓");
  return page;
}

export async function enter(page, editor, text) {
  await page.focus(`#${editor} .cm-content`);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export const textIn = async (page, editor) =>
  (await page.locator(`#${editor} .cm-line`).allTextContents()).join("\n");
