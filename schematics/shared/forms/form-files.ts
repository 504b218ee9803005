import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import { ensureErrors } from '../entity/errors';
import { type Shared, type SharedFile, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { directiveNames, serviceDecorator, serviceNames } from '../workspace/conventions';

/** Hands out what the app's forms share. Only the files that were asked for are written. */
export class FormFiles {
  readonly #rules = new Map<string, Rule>();

  constructor(
    private readonly tree: Tree,
    private readonly target: Target,
  ) {}

  /** Take it last. */
  get rule(): Rule {
    return chain([...this.#rules.values()]);
  }

  saving(): Importable {
    const errors = this.#keep(ensureErrors(this.tree, this.target));
    const refusal = this.#ensure('refusal', 'readRefusal', { imports: { errors }, hasSpec: true });
    return this.#ensure('form-saving', 'FormSaving', { imports: { refusal }, hasSpec: true });
  }

  steps(): Importable {
    return this.#ensure('form-steps', 'FormSteps');
  }

  draft(): Importable {
    return this.#ensure('form-draft', 'FormDraft', { imports: { storage: this.draftStorage() } });
  }

  draftStorage(): Importable {
    const { project } = this.target;
    const { file, symbol } = serviceNames(project, 'draft-storage');
    return this.#ensure('draft-storage', symbol, {
      file,
      declaration: /export const DRAFT_AREA\b[^]*export class (\w+)/,
      values: { service: serviceDecorator(project) },
    });
  }

  /** `asEditOf`, `textOf`, `dayOf` or `localTimeOf`. */
  conversion(name: string): Importable {
    return { ...this.#ensure('form-values', 'asEditOf'), name };
  }

  requiredText(): Importable {
    return this.#ensure('signal-rules', 'requiredText');
  }

  notBlank(): Importable {
    return this.#ensure('reactive-rules', 'notBlank');
  }

  reactiveState(): Importable {
    return this.#ensure('reactive-state', 'stateOf', { imports: { saving: this.saving() } });
  }

  wellFormed(): Importable & { selector: string } {
    const { file, symbol, selector } = directiveNames(this.target.project, 'well-formed');
    return { ...this.#ensure('well-formed', symbol, { file, values: { selector } }), selector };
  }

  #ensure(name: string, symbol: string, more: Partial<SharedFile> = {}): Importable {
    return this.#keep(
      ensureSharedFile(this.tree, this.target, {
        name,
        symbol,
        declaration: new RegExp(`export (?:class|function) (${symbol})\\b`),
        folder: 'forms',
        templates: __dirname,
        hasSpec: false,
        ...more,
      }),
    );
  }

  #keep({ symbol, rule }: Shared): Importable {
    this.#rules.set(symbol.from, rule);
    return symbol;
  }
}
