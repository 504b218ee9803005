import { type Rule, SchematicsException, chain, strings } from '@angular-devkit/schematics';
import { editOrExplain } from '../shared/edits/manual-step';
import { parseOrigins } from '../shared/generation/origins';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { addInterceptor } from '../shared/wiring/http-providers';
import { warnOfOwnClients } from '../shared/wiring/own-clients';
import {
  type Named,
  roleFile,
  serviceDecorator,
  serviceNames,
} from '../shared/workspace/conventions';
import { declaredRange } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { KINDS, type Kind, kindInName } from './kinds';
import { goesBefore } from './order';

export interface HttpInterceptorOptions extends FileOptions {
  readonly name: string;
  readonly kind: Kind | 'auto';
  readonly origins?: string;
}

/** What the app uses to work with the interceptor. */
function companionOf(project: Project, kind: Kind): Named | undefined {
  return {
    auth: serviceNames(project, 'access-token'),
    cache: serviceNames(project, 'response-cache'),
    loading: serviceNames(project, 'http-activity'),
    error: { file: 'api-error', symbol: 'ApiError' },
    retry: undefined,
  }[kind];
}

export function httpInterceptor(options: HttpInterceptorOptions): Rule {
  return async (tree, context) => {
    const target = await resolveTarget(tree, options, 'interceptor');
    const { project, name } = target;
    const asked = options.kind === 'auto' ? kindInName(name) : options.kind;
    // `error` is the one kind that changes nothing for the code that is already there.
    const kind = asked ?? (options.origins === undefined ? 'error' : 'auth');
    const origins = checkOrigins(kind, options.origins);
    if (options.kind === 'auto' && kind !== name) {
      context.logger.info(`Making an interceptor of kind ${kind}. --kind chooses another.`);
    }

    const interceptor = {
      file: roleFile(project, name, 'interceptor'),
      symbol: `${strings.camelize(name)}Interceptor`,
    };
    const companion = companionOf(project, kind);
    const files = {
      [`${kind}/interceptor.ts`]: `${interceptor.file}.ts`,
      [`${kind}/interceptor.spec.ts`]: `${interceptor.file}.spec.ts`,
      ...(companion && { [`${kind}/companion.ts`]: `${companion.file}.ts` }),
    };
    const refreshUrl = `${origins[0] ?? ''}/api/auth/refresh`;
    const advice = companion && adviceFor(kind, companion, refreshUrl);
    return chain([
      writeTemplates(__dirname, target, files, {
        interceptor,
        companion,
        origins,
        refreshUrl,
        service: serviceDecorator(project),
        usesJest: declaredRange(tree, 'jest') !== undefined,
      }),
      register(target, kind, interceptor),
      warnOfOwnClients(project, interceptor.symbol),
      () => {
        if (advice) context.logger.info(advice);
      },
    ]);
  };
}

function checkOrigins(kind: Kind, list: string | undefined): string[] {
  if (list === undefined) return [];
  if (kind !== 'auth') throw new SchematicsException('--origins needs --kind auth.');
  return parseOrigins('--origins', list);
}

function register({ project, directory }: Target, kind: Kind, { file, symbol }: Named): Rule {
  const step = {
    goal: `register ${symbol}`,
    lines: `// In this order: your own, ${KINDS.join(', ')}, trusted origins.\nprovideHttpClient(withInterceptors([${symbol}]))`,
  };
  const exported = { name: symbol, from: treePath(directory, `${file}.ts`) };
  return editOrExplain(step, (tree) => {
    addInterceptor(tree, project, exported, (other) => goesBefore(kind, other));
  });
}

/** What is left for the user to do, or may surprise them. */
function adviceFor(kind: Kind, { file, symbol }: Named, refreshUrl: string): string | undefined {
  switch (kind) {
    case 'auth':
      return `Call ${symbol}.set() at sign-in and clear() at sign-out. A 401 leads to POST ${refreshUrl}: fit that to your server in ${file}.ts.`;
    case 'cache':
      return `The cache applies to GET requests across the app. Set SKIP_CACHE on those that poll, and call ${symbol}.clear() at sign-out.`;
    default:
      return undefined;
  }
}
