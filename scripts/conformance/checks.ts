import { ParseError } from "../../src/index.js";

/** Runs named groups of cases, and counts them. A case fails by throwing. */
export class Checks {
  passed = 0;
  failed = 0;

  each<Case>(
    title: string,
    cases: readonly Case[],
    check: (item: Case) => void,
    nameOf: (item: Case) => string = String,
  ): void {
    let passed = 0;
    for (const item of cases) {
      try {
        check(item);
        passed++;
      } catch (thrown) {
        console.log(`  FAIL ${nameOf(item)}: ${(thrown as Error).message.slice(0, 600)}`);
      }
    }
    this.passed += passed;
    // A group with no cases has checked nothing.
    const failed = cases.length ? cases.length - passed : 1;
    this.failed += failed;
    console.log(`${failed ? "FAIL" : "ok  "} ${title}: ${passed}/${cases.length}`);
  }

  one(title: string, check: () => void): void {
    this.each(title, [title], check);
  }
}

export const byName = ({ name }: { name: string }): string => name;

/** The error that a parse throws, if any. Other exceptions are faults. */
export function rejection(parse: () => unknown): ParseError | undefined {
  try {
    parse();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}
