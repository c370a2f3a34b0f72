/** As `suites.ts`, for the suites that need the CodeMirror extension. */
import { editor, pythonEditor } from "./editor.js";

const [name, settings] = process.argv.slice(2);
const suite = name === "editor" ? editor : pythonEditor;
console.log(JSON.stringify(await suite(JSON.parse(settings))));
