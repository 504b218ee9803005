import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import { ensureFieldError } from '../shared/forms/field-error';
import { FormFiles } from '../shared/forms/form-files';
import { type Shared, type SharedFile, ensureSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import type { Look } from '../shared/look';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

const FOLDER = 'forms/dynamic';

/** What an app's dynamic forms share: the description's type and check, the state and the fields. */
export interface Engine {
  readonly symbols: Record<'description' | 'checker' | 'nodes' | 'fields', Importable>;
  readonly selector: string;
  readonly rule: Rule;
}

export function ensureEngine(tree: Tree, target: Target, look: Look): Engine {
  const ensure = (name: string, symbol: string, more: Partial<SharedFile> = {}): Shared =>
    ensureSharedFile(tree, target, {
      name,
      symbol,
      declaration: new RegExp(`export (?:class|function|interface) (${symbol})\\b`),
      folder: FOLDER,
      templates: __dirname,
      hasSpec: false,
      ...more,
    });
  const description = ensure('form-description', 'FormDescription');
  const imports = { description: description.symbol };
  const checker = ensure('check-description', 'checkDescription', { imports, hasSpec: true });
  const nodes = ensure('form-nodes', 'buildNodes', { imports });

  const formFiles = new FormFiles(tree, target);
  const wellFormed = formFiles.wellFormed();
  const fieldError = ensureFieldError(tree, target);
  const component = componentNames(target.project, 'dynamic-fields');
  const directory = treePath(target.project.codeRoot, FOLDER);
  const values = {
    component,
    look: look.urlFrom(directory),
    errorSelector: fieldError.selector,
    wellFormedSelector: wellFormed.selector,
  };
  const fields = ensure('dynamic-fields', component.symbol, {
    file: component.file,
    declaration: /export class (DynamicFields\w*)/,
    imports: { nodes: nodes.symbol, fieldError: fieldError.symbol, wellFormed },
    values,
  });
  const view = {
    'dynamic-fields.html': `${component.file}.html`,
    'dynamic-fields.css': `${component.file}.${component.style}`,
  };
  return {
    symbols: { ...imports, checker: checker.symbol, nodes: nodes.symbol, fields: fields.symbol },
    selector: component.selector,
    rule: chain([
      ...[formFiles, fieldError, description, checker, nodes, fields].map(({ rule }) => rule),
      ...(fields.isNew ? [writeTemplates(__dirname, { ...target, directory }, view, values)] : []),
    ]),
  };
}
