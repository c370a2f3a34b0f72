/**
 * Where one way of deciding gives way to another, and how much is cached. No result depends on
 * these, and the property tests lower them to reach each way with short inputs.
 */

/** A race over more places than this is long. */
export const LONG_RACE = 32;
/** Inside this many long races, another would make nesting quadratic, so a chart takes over. */
export const MOST_NESTED_RACES = 3;
/** A long race that takes more steps than this gained little from the cache, and counts for all. */
export const COSTLY_RACE = 20_000;
/** Under heavy ambiguity a race costs far more than a chart: this much, and this much a place. */
export const HOPELESS_RACE = 100_000;
export const HOPELESS_PLACE = 500;
/** A race is told at most this many lists of the real stack, or else all of it. */
export const DEEPEST_CONTEXT = 16;

/** How far what follows an end is tried, before a derivation is found for that end. */
export const FIRST_LOOK = 32;
/** When this many more steps are spent than the input has earned, one chart takes all the rest. */
export const LARGEST_DEFICIT = 500_000;

/** The threads of all that is cached for one grammar. Past this, everything is dropped. */
export const MOST_THREADS = 100_000;

/** A sprint knows stacks up to this depth, and keeps this many leaps and configurations in all. */
export const DEEPEST_CONFIGURATION = 32;
export const MOST_LEAPS = 20_000;
/** After a sprint over fewer places than this, the driver parses the rest of them. */
export const SHORT_SPRINT = 32;

/** Tokens of many lengths make ever more kinds. Those past this many are not cached. */
export const MOST_KINDS = 4096;

/** A rule with more alternatives than this gets an index, so that a choice does not try them all. */
export const MOST_TRIED = 16;

/** Passed places are cut off a tape of tokens once there are this many. */
export const MOST_PASSED = 1024;
