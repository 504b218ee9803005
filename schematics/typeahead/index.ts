import { type Rule, SchematicsException, chain } from '@angular-devkit/schematics';
import { type Importable, importLines } from '../shared/edits/importable';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import { resolveEntity } from '../shared/entity/entity';
import { headingOf } from '../shared/generation/labels';
import { invalidOption } from '../shared/generation/options';
import {
  type FileOptions,
  resolveComponentTarget,
  resolveTarget,
} from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { entitySource, ownSource } from './source';

export interface TypeaheadOptions extends FileOptions {
  readonly name: string;
  readonly model?: string;
  readonly idKey?: string;
  readonly endpoint?: string;
  readonly minLength: number;
}

/** Likely names for a model that the component's own code has in use. */
const TAKEN_NAMES = ['Search', 'Subject'];

export function typeahead(options: TypeaheadOptions): Rule {
  return async (tree, context) => {
    const { minLength } = options;
    if (!Number.isInteger(minLength) || minLength < 1 || minLength > 20) {
      throw invalidOption(
        '--min-length',
        String(minLength),
        'must be a whole number from 1 to 20.',
      );
    }
    if (options.idKey !== undefined && options.model === undefined)
      throw new SchematicsException('--id-key needs --model.');
    const target = await resolveComponentTarget(tree, options, 'typeahead');
    const home = await resolveTarget(tree, options, 'typeahead');
    const component = componentNames(target.project, `${target.name}-typeahead`);
    const source =
      options.model === undefined
        ? ownSource(tree, target, options.endpoint)
        : entitySource(tree, resolveEntity(tree, context, target, options, home), options.endpoint);
    const look = ensureLook(tree, target);
    const path = treePath(target.directory, `${component.file}.ts`);
    const spelled = (symbol: Importable): Importable => ({
      name: symbol.name,
      from: specifierAcrossProjects(tree, symbol, path),
    });
    const isTaken = TAKEN_NAMES.includes(source.item.name);
    const itemImport = {
      ...spelled(source.item),
      ...(isTaken && { name: `${source.item.name} as Item` }),
      isType: true,
    };
    return chain([
      source.rule,
      look.rule,
      writeTemplates(__dirname, target, componentFiles('typeahead', component), {
        component,
        source,
        minLength,
        imports: importLines([itemImport, spelled(source.service)]),
        item: isTaken ? 'Item' : source.item.name,
        sample: source.sample && spelled(source.sample),
        label: `Search ${headingOf(target.name).toLowerCase()}`,
        look: look.urlFrom(target.directory),
      }),
    ]);
  };
}
