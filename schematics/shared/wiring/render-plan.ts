import { joinPaths } from '../../../model/routes/routes';
import { serverPatternOf, winningPattern } from '../../../model/routes/server-routes';

export interface Pages {
  /** The route that is left to the browser. */
  readonly path: string;
  /** Its full path, and those of the routes below it. */
  readonly inside: readonly string[];
  readonly outside: readonly string[];
  /** Whether some of the routes below it are out of sight. */
  readonly hasUnseen: boolean;
}

/**
 * The server paths to render on the client, whether they have an entry or need one. `entries` tells
 * of each pattern whether its mode can stay. Other pages keep their entries where that is possible.
 */
export function planClientPaths(entries: ReadonlyMap<string, boolean>, pages: Pages): string[] {
  const { path, inside, outside, hasUnseen } = pages;
  const before = [...entries.keys()];
  const planned: string[] = [];
  const patterns = (): string[] => [...before, ...planned.map(serverPatternOf)];
  const isFine = (pattern: string | undefined): boolean =>
    pattern !== undefined &&
    (entries.get(pattern) === true || planned.map(serverPatternOf).includes(pattern));
  const servesOthers = (pattern: string): boolean =>
    outside.some((page) => winningPattern(before, page) === pattern);

  // It also covers the children that are added later.
  const blanket = joinPaths(path, '**');
  const pattern = serverPatternOf(blanket);
  const takenOver = (page: string): boolean =>
    winningPattern([...before, pattern], page) === pattern;
  const isNeeded = inside.some((page) => takenOver(page) && !isFine(winningPattern(before, page)));
  // The build fails on an entry that no route uses, unless it ends in `**`.
  const strandsEntry = inside.some(
    (page) => takenOver(page) && winningPattern(before, page)?.endsWith('**') === false,
  );
  const isHarmless = path !== '' && !outside.some(takenOver) && !strandsEntry;
  if (hasUnseen ? !isFine(winningPattern(before, blanket)) : isNeeded && isHarmless)
    planned.push(blanket);

  for (const page of inside) {
    const winner = winningPattern(patterns(), page);
    if (isFine(winner)) continue;
    const isOwn = winner !== undefined && !winner.endsWith('**') && !servesOthers(winner);
    planned.push(isOwn ? winner : page);
  }
  if (!hasUnseen) return planned;
  const prefix = pattern.slice(0, -'**'.length);
  const below = before.filter((it) => it.startsWith(prefix) && !isFine(it) && !servesOthers(it));
  return [...planned, ...below];
}
