type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `same<A, B>(true)` compiles only if the types are identical, so `any` passes for nothing else. */
export const same = <A, B>(proof: Same<A, B>): boolean => proof;
