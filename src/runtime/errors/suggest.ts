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

/** A sentence that offers the candidate nearest to `name`, or nothing if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = `${name}`.toLowerCase();
  let limit = wanted.length < 3 ? 2 : 3 + wanted.length / 8;
  let sentence = "";
  for (const candidate of candidates) {
    const distance = candidate === `'${name}'` ? 0 : editDistance(wanted, candidate.toLowerCase());
    if (distance < Math.min(limit, wanted.length)) {
      limit = distance;
      sentence = ` Did you mean ${JSON.stringify(candidate)}?`;
    }
  }
  return sentence;
}
