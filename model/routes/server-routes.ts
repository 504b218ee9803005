/** A server route's path as @angular/ssr files it: every parameter is `*`. */
export function serverPatternOf(path: string): string {
  return path
    .split('/')
    .filter(Boolean)
    .map((segment) => (segment.startsWith(':') ? '*' : segment))
    .join('/');
}

/**
 * The pattern that decides how the route at `path` is rendered. Order plays no part: at each
 * segment a name beats `*`, which beats `**`.
 */
export function winningPattern(patterns: readonly string[], path: string): string | undefined {
  const search = (taken: string[], [next, ...rest]: string[]): string | undefined => {
    const own = (...more: string[]): string | undefined =>
      patterns.find((pattern) => pattern === [...taken, ...more].join('/'));
    if (!patterns.some((pattern) => taken.every((part, at) => pattern.split('/')[at] === part)))
      return undefined;
    if (next === undefined) return own() ?? own('**');
    return search([...taken, next], rest) ?? search([...taken, '*'], rest) ?? own('**');
  };
  return search([], path.split('/').filter(Boolean));
}
