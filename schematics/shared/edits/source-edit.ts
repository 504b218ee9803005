import type { Tree } from '@angular-devkit/schematics';
import { ImportEdit } from './import-edit';
import type { Importable } from './importable';
import { TextEdit } from './text-edit';

/** Code for a file that is not known yet: it asks the edit for imports and quotes. */
export type Code = (edit: SourceEdit) => string;

/** A `TextEdit` that also writes the imports that its code needs. */
export class SourceEdit extends TextEdit {
  readonly #imports = new ImportEdit(this);

  /** Imports an export if need be, and gives the name by which this file can use it. */
  use(symbol: Importable): string {
    return this.#imports.use(symbol);
  }

  override apply(tree: Tree): void {
    this.#imports.write(tree);
    super.apply(tree);
  }
}
