import { expect, test } from "vitest";
import { allowsArbitraryExtensions } from "../../src/plugin/tsconfig.js";
import { project } from "../support/project.js";

const ON = '{ "compilerOptions": { "allowArbitraryExtensions": true } }';
const OFF = ON.replace("true", "false");

test.each([
  [true, { "tsconfig.json": ON }],
  [true, { "tsconfig.json": "{}", "tsconfig.app.json": ON }],
  [true, { "tsconfig.json": `// a\n{ "include": ["src/*", "a,]", "*/",], ${ON.slice(1)}` }],
  [true, { "tsconfig.json": '{ "extends": "base" }', "node_modules/base/tsconfig.json": ON }],
  [false, { "tsconfig.json": '{ "extends": ["./a", "./b.json"] }', "a.json": ON, "b.json": OFF }],
  [false, { "tsconfig.json": '{ "compilerOptions": {\n// "allowArbitraryExtensions": true\n} }' }],
  [false, { "tsconfig.json": ON, "src/tsconfig.json": "{}" }],
  [false, { "tsconfig.json": '{ "extends": "./tsconfig.json" }' }],
  [false, { "tsconfig.json": "{" }],
])("arbitrary extensions are allowed: %s, with %j", (expected, files) => {
  expect(allowsArbitraryExtensions(project(files).path("src/lang.ebnf"))).toBe(expected);
});
