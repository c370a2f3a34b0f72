/** The little that the benchmarks use of these peers, so that `tsc` passes where they are not installed. */
declare module "smol-toml" {
  export function parse(text: string): unknown;
}

declare module "toml" {
  export function parse(text: string): unknown;
}

declare module "chevrotain-allstar" {
  export { LLkLookaheadStrategy as LLStarLookaheadStrategy } from "chevrotain";
}
