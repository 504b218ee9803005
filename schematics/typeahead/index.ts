import { type Rule, chain, strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { headingOf } from '../shared/generation/labels';
import { checkEndpoint, invalidOption } from '../shared/generation/options';
import { type FileOptions, resolveComponentTarget } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureHttpClient } from '../shared/wiring/ensure-http-client';
import { componentNames, serviceDecorator, serviceNames } from '../shared/workspace/conventions';

export interface TypeaheadOptions extends FileOptions {
  readonly name: string;
  readonly endpoint?: string;
  readonly minLength: number;
}

export function typeahead(options: TypeaheadOptions): Rule {
  return async (tree) => {
    const { minLength } = options;
    if (!Number.isInteger(minLength) || minLength < 1 || minLength > 20) {
      throw invalidOption(
        '--min-length',
        String(minLength),
        'must be a whole number from 1 to 20.',
      );
    }
    const target = await resolveComponentTarget(tree, options, 'typeahead');
    const { project, name } = target;
    const component = componentNames(project, `${name}-typeahead`);
    const api = serviceNames(project, `${name}-search`);
    return chain([
      writeTemplates(
        __dirname,
        target,
        { ...componentFiles('typeahead', component), 'api.ts': `${api.file}.ts` },
        {
          component,
          api,
          minLength,
          item: `${strings.classify(singular(name) || name)}Suggestion`,
          label: `Search ${headingOf(name).toLowerCase()}`,
          endpoint: checkEndpoint(options.endpoint ?? `/api/${name}`),
          service: serviceDecorator(project),
        },
      ),
      ensureHttpClient(project),
    ]);
  };
}
