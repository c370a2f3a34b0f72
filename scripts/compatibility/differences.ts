/** Where two results part. */
export interface Change {
  /** Such as `.thrown.errors[1].expected`. */
  readonly path: string;
  readonly before: unknown;
  readonly after: unknown;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function listChanges(before: unknown[], after: unknown[], path: string): Change[] {
  const changes: Change[] = [];
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const itemPath = `${path}[${index}]`;
    if (index >= before.length || index >= after.length)
      return [{ path: itemPath, before: before[index], after: after[index] }];
    changes.push(...changesBetween(before[index], after[index], itemPath));
    // After an insertion or a deletion, all later items would differ too.
    if (changes.length && before.length !== after.length) break;
  }
  return changes;
}

/** Each place where `after` is not `before`. A field that only `after` has is no change. */
export function changesBetween(before: unknown, after: unknown, path = ""): Change[] {
  if (Object.is(before, after)) return [];
  if (Array.isArray(before) && Array.isArray(after)) return listChanges(before, after, path);
  if (!isRecord(before) || !isRecord(after)) return [{ path, before, after }];
  return Object.keys(before).flatMap((key) =>
    changesBetween(before[key], after[key], `${path}.${key}`),
  );
}
