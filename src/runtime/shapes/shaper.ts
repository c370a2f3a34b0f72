import { type HandlerExtension, supervisedHooks } from "../handlers/supervised.js";
import type { TreeExtension } from "../trees/hooks.js";
import { operandHooks } from "./handlers.js";
import { shapedTreeHooks, watchErrors } from "./trees.js";

const extension: HandlerExtension & TreeExtension = {
  supervisedHooks,
  handlerHooks: operandHooks,
  treeHooks: shapedTreeHooks,
  watchErrors,
};

/**
 * The part of the runtime for `@precedence`, `@collapse` and named alternatives. A table module that
 * needs it imports it, so no other bundle holds it. Programs do not use it themselves.
 */
export const shaper: object = extension;
