import { posix } from 'node:path';
import { quote } from '../generation/literals';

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

/** The import statements for symbols whose `from` is already a specifier: one a module, each name once. */
export function importLines(symbols: readonly (Importable & { isType?: boolean })[]): string {
  const modules = [...new Set(symbols.map(({ from }) => from))];
  const lines = modules.map((module) => {
    const own = new Map(
      symbols.filter(({ from }) => from === module).map((one) => [one.name, one]),
    );
    const areTypes = [...own.values()].every(({ isType }) => isType);
    const names = [...own.values()].map(({ name, isType }) =>
      isType && !areTypes ? `type ${name}` : name,
    );
    return `import ${areTypes ? 'type ' : ''}{ ${names.join(', ')} } from ${quote(module)};`;
  });
  return lines.join('\n');
}
