import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
  chain,
  strings,
} from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { importsFor } from '../shared/edits/importable';
import { ensureApi, parsedId } from '../shared/entity/api';
import { type EntityOptions, resolveEntity, titleMember } from '../shared/entity/entity';
import { importsIn } from '../shared/entity/imports';
import { ensureSamples } from '../shared/entity/samples';
import { checkEndpoint } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

type SourceOptions = EntityOptions & { readonly endpoint?: string };

/** The service that the pages load from, and what their templates say of its items. */
interface Source {
  readonly rule: Rule;
  readonly values: object;
}

function ownSource(tree: Tree, target: Target, { endpoint, idKey }: SourceOptions): Source {
  if (idKey !== undefined) throw new SchematicsException('--id-key needs --model.');
  const { project, name, directory } = target;
  const { file, symbol } = serviceNames(project, `${name}-source`);
  const source = { name: symbol, from: treePath(directory, `${file}.ts`) };
  return {
    rule: writeTemplates(
      __dirname,
      target,
      { 'source.ts': `${file}.ts` },
      {
        symbol,
        service: serviceDecorator(project),
        model: `${strings.classify(singular(name) || name)}Entry`,
        endpoint: checkEndpoint(endpoint ?? `/api/${name}`),
      },
    ),
    values: {
      ...importsFor(source.from, { source }),
      detailImports: importsIn(tree, directory, [source]),
      sample: undefined,
      idKey: 'id',
      title: 'name',
      parsedId: 'id',
    },
  };
}

export function sourceOf(
  tree: Tree,
  context: SchematicContext,
  target: Target,
  options: SourceOptions,
): Source {
  if (options.model === undefined) return ownSource(tree, target, options);
  const entity = resolveEntity(tree, context, target, options, target);
  const api = ensureApi(tree, entity, { endpoint: options.endpoint, methods: ['list', 'get'] });
  const { sample, rule } = ensureSamples(tree, entity);
  return {
    rule: chain([api.rule, rule]),
    values: {
      ...importsFor(treePath(target.directory, 'page.ts'), { source: api.service, sample }),
      detailImports: importsIn(
        tree,
        target.directory,
        [api.service],
        [entity.id.isBranded && api.id],
      ),
      idKey: entity.id.name,
      title: titleMember(entity).name,
      parsedId: parsedId(entity, api, 'id'),
    },
  };
}
