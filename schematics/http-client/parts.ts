import { posix } from 'node:path';
import { type Rule, type Tree, noop } from '@angular-devkit/schematics';
import { type Importable, specifierFor } from '../shared/edits/importable';
import { ensureSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { roleFile, serviceDecorator } from '../shared/workspace/conventions';

/** A generated file's export: where an earlier run's is now, or where this run would put it. */
export interface Part extends Importable {
  readonly template: string;
  readonly exists: boolean;
}

export interface Parts {
  readonly config: Part;
  readonly extractor: Part;
  readonly renewal: Part;
  readonly interceptor: Part;
}

export function locateParts(tree: Tree, target: Target): Parts {
  const { project, directory } = target;
  const locate = (template: string, file: string, name: string, folder: string): Part => {
    // `writePart` does the writing, since one part's text depends on where another is.
    const { symbol, isNew } = ensureSharedFile(tree, target, {
      name: file,
      declaration: new RegExp(`export (?:const|class|function) (${name})\\b`),
      folder: posix.relative(project.codeRoot, folder),
      symbol: name,
      templates: __dirname,
    });
    return { ...symbol, template, exists: !isNew };
  };
  const config = locate('config', 'xsrf.config', 'xsrfConfig', directory);
  const home = posix.dirname(config.from);
  const interceptorFile = roleFile(project, 'trusted-origins', 'interceptor');
  return {
    config,
    extractor: locate('extractor', 'meta-token-extractor', 'MetaTokenExtractor', home),
    renewal: locate(
      'renewal',
      roleFile(project, 'meta-token', 'interceptor'),
      'metaTokenInterceptor',
      home,
    ),
    interceptor: locate('interceptor', interceptorFile, 'trustedOriginsInterceptor', home),
  };
}

export function specPathOf(part: Part): string {
  return part.from.replace(/\.ts$/, '.spec.ts');
}

/** Writes a part and its spec, unless an earlier run did. */
export function writePart(
  target: Target,
  part: Part,
  { config, origin }: Record<'config' | 'origin', Importable>,
  values: object = {},
): Rule {
  if (part.exists) return noop();
  const file = posix.basename(part.from, '.ts');
  return writeTemplates(
    __dirname,
    { ...target, directory: posix.dirname(part.from) },
    { [`${part.template}.ts`]: `${file}.ts`, [`${part.template}.spec.ts`]: `${file}.spec.ts` },
    {
      ...values,
      file,
      configModule: specifierFor(config.from, part.from),
      originModule: specifierFor(origin.from, part.from),
      service: serviceDecorator(target.project),
    },
  );
}
