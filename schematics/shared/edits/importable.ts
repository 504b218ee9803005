import { posix } from 'node:path';

/** An export. `from` is a package, or the tree path of a workspace file. */
export interface Importable {
  readonly name: string;
  readonly from: string;
}

/** How the file at `importer` spells `from`. */
export function specifierFor(from: string, importer: string): string {
  if (!from.startsWith('/')) return from;
  const path = posix.relative(posix.dirname(importer), from).replace(/\.ts$/, '');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The exports as the file at `importer` spells them, for its template. */
export function importsFor<Key extends string>(
  importer: string,
  symbols: Record<Key, Importable>,
): Record<Key, Importable> {
  return Object.fromEntries(
    Object.entries<Importable>(symbols).map(([key, { name, from }]) => [
      key,
      { name, from: specifierFor(from, importer) },
    ]),
  ) as Record<Key, Importable>;
}
