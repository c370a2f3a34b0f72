import { InvalidArgumentError } from "commander";

/** Reads the value of a flag that counts something. */
export function countFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
  };
}
