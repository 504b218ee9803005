/** How many letters must be added, dropped or changed to get from one text to the other. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const change = (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(change, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[to.length] ?? 0;
}

/** The candidate that `name` may be a slip for, if one is close enough. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const given = name.toLowerCase();
  return candidates
    .map((candidate) => {
      const other = candidate.toLowerCase();
      const isPart =
        Math.min(given.length, other.length) > 3 &&
        (given.includes(other) || other.includes(given));
      const edits = distance(given, other);
      return { candidate, edits, isClose: isPart || edits <= Math.ceil(given.length / 3) };
    })
    .filter(({ isClose }) => isClose)
    .sort((a, b) => a.edits - b.edits)[0]?.candidate;
}
