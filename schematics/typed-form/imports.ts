import type { Tree } from '@angular-devkit/schematics';
import { type Importable, importLines } from '../shared/edits/importable';
import { specifierAcrossProjects } from '../shared/edits/project-imports';

/** Gathers what a new file's code names, so that it imports just that. */
export class Imports {
  readonly #symbols: (Importable & { isType: boolean })[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly path: string,
  ) {}

  use(symbol: Importable, isType = false): string {
    const from = specifierAcrossProjects(this.tree, symbol, this.path);
    this.#symbols.push({ name: symbol.name, from, isType });
    return symbol.name;
  }

  /** A name may start with `type `. */
  useFrom(from: string, ...names: string[]): void {
    for (const name of names)
      this.use({ name: name.replace(/^type /, ''), from }, name.startsWith('type '));
  }

  /** Packages first, then files from far to near. */
  toString(): string {
    const keyOf = ({ from, name }: Importable): string =>
      `${Number(from.startsWith('.'))}${from} ${name}`;
    return importLines(this.#symbols.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)));
  }
}
