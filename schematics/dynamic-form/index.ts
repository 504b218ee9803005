import { type Rule, chain, strings } from '@angular-devkit/schematics';
import { importsFor } from '../shared/edits/importable';
import { headingOf } from '../shared/generation/labels';
import { type FileOptions, resolveComponentTarget } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { ensureFormsPackage } from '../shared/wiring/ensure-forms-package';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { ensureEngine } from './engine';

export interface DynamicFormOptions extends FileOptions {
  readonly name: string;
}

export function dynamicForm(options: DynamicFormOptions): Rule {
  return async (tree) => {
    const target = await resolveComponentTarget(tree, options, 'form');
    const { project, directory, name } = target;
    const component = componentNames(project, `${name}-form`);
    const look = ensureLook(tree, target);
    const engine = ensureEngine(tree, target, look);
    const own = {
      file: `${name}-description`,
      symbol: `${strings.underscore(name).toUpperCase()}_DESCRIPTION`,
    };
    const files = { ...componentFiles('form', component), 'description.ts': `${own.file}.ts` };
    return chain([
      look.rule,
      engine.rule,
      writeTemplates(__dirname, target, files, {
        component,
        own,
        ...importsFor(treePath(directory, `${component.file}.ts`), engine.symbols),
        fieldsSelector: engine.selector,
        title: headingOf(name),
        look: look.urlFrom(directory),
      }),
      ensureFormsPackage(project),
    ]);
  };
}
