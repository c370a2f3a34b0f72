function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = previous[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, previous[column + 1] + 1, current[column] + 1));
    }
    previous = current;
  }
  return previous[to.length];
}

/** The candidate nearest to `name`, if any is near. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = `${name}`.toLowerCase();
  let limit = wanted.length < 3 ? 2 : 3 + wanted.length / 8;
  let nearest: string | undefined;
  for (const candidate of candidates) {
    const distance = candidate === `'${name}'` ? 0 : editDistance(wanted, candidate.toLowerCase());
    if (distance < Math.min(limit, wanted.length)) {
      limit = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

/** A sentence that offers a name, or nothing. */
export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? "" : ` Did you mean ${JSON.stringify(nearest)}?`;
}
