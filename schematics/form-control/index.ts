import { type Rule, chain } from '@angular-devkit/schematics';
import { importsFor } from '../shared/edits/importable';
import { ensureFieldError } from '../shared/forms/field-error';
import { headingOf } from '../shared/generation/labels';
import { type FileOptions, resolveComponentTarget } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { ensureFormsPackage } from '../shared/wiring/ensure-forms-package';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

export interface FormControlOptions extends FileOptions {
  readonly name: string;
}

/** The spec imports Angular's class of this name beside the component. */
const TAKEN_NAME = 'FormControl';

export function formControl(options: FormControlOptions): Rule {
  return async (tree) => {
    const target = await resolveComponentTarget(tree, options, 'control');
    const { project, directory, name } = target;
    const component = componentNames(project, `${name}-control`);
    const fieldError = ensureFieldError(tree, target);
    const look = ensureLook(tree, target);
    return chain([
      fieldError.rule,
      look.rule,
      writeTemplates(__dirname, target, componentFiles('control', component), {
        component,
        ...importsFor(treePath(directory, `${component.file}.ts`), {
          fieldError: fieldError.symbol,
        }),
        errorSelector: fieldError.selector,
        label: headingOf(name),
        look: look.urlFrom(directory),
        hasSignalForms: project.angularMajor >= 22,
        subject: component.symbol === TAKEN_NAME ? 'Control' : component.symbol,
      }),
      ensureFormsPackage(project),
    ]);
  };
}
