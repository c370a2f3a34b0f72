/** As `suites.ts`, for the one suite that needs `@indent`. */
import { python } from "./python.js";

const [, settings] = process.argv.slice(2);
console.log(JSON.stringify(await python(JSON.parse(settings))));
