import { type Rule, chain, strings } from '@angular-devkit/schematics';
import { specifierFor } from '../shared/edits/importable';
import { checkEndpoint } from '../shared/generation/options';
import { ensureSharedFile } from '../shared/generation/shared-files';
import { type FileOptions, resolveComponentTarget } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { scheduleInstall } from '../shared/workspace/install';
import { addPackage, declaredRange } from '../shared/workspace/packages';
import { treePath } from '../shared/workspace/project';
import { chooseField, confirmationOf, parseFields } from './fields';

export interface TypedFormOptions extends FileOptions {
  readonly name: string;
  readonly fields: string;
  readonly confirm?: string;
  readonly unique?: string;
  readonly endpoint?: string;
}

export function typedForm(options: TypedFormOptions): Rule {
  return async (tree, context) => {
    const fields = parseFields(options.fields);
    const confirmed = chooseField(fields, '--confirm', options.confirm, 'password');
    const confirmation = confirmed && confirmationOf(confirmed, fields);
    const unique = chooseField(fields, '--unique', options.unique, 'email');
    const target = await resolveComponentTarget(tree, options, 'form');
    const { project, name } = target;
    const component = componentNames(project, `${name}-form`);
    const api = serviceNames(project, `${name}-form-api`);
    const errorNames = componentNames(project, 'field-error');
    const fieldError = ensureSharedFile(tree, target, {
      ...errorNames,
      name: 'field-error',
      declaration: /export class (FieldError\w*)[^]*\bmessage = computed\(/,
      folder: 'forms',
      templates: __dirname,
      hasSpec: false,
      values: { component: errorNames },
    });
    if (
      addPackage(
        tree,
        'dependencies',
        '@angular/forms',
        declaredRange(tree, '@angular/core') ?? `^${project.angularMajor}.0.0`,
      )
    ) {
      scheduleInstall(context);
    }

    return chain([
      fieldError.rule,
      writeTemplates(
        __dirname,
        target,
        { ...componentFiles('form', component), 'api.ts': `${api.file}.ts` },
        {
          component,
          api,
          fields,
          confirmed,
          confirmation,
          unique,
          shown: fields.flatMap((field) => (field === confirmed ? [field, confirmation] : [field])),
          value: `${strings.classify(name)}Value`,
          endpoint: checkEndpoint(options.endpoint ?? `/api/${name}`),
          service: serviceDecorator(project),
          fieldError: {
            name: fieldError.symbol.name,
            selector: errorNames.selector,
            from: specifierFor(fieldError.symbol.from, treePath(target.directory, 'form.ts')),
          },
        },
      ),
      ensureHttpClient(project),
    ]);
  };
}
