import {
  type Rule,
  SchematicsException,
  type Tree,
  chain,
  noop,
  strings,
} from '@angular-devkit/schematics';
import { importsFor, specifierFor } from '../shared/edits/importable';
import { reportOutcome } from '../shared/edits/manual-step';
import { parseOrigins } from '../shared/generation/origins';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { isForced, writeTemplates } from '../shared/generation/templates';
import { registerInterceptor } from '../shared/http/interceptor-order';
import { ensureRequestOrigin } from '../shared/http/request-origin';
import { findAccessToken, findSession } from '../shared/session/session-files';
import { linkToken } from '../shared/session/token-link';
import { warnOfOwnClients } from '../shared/wiring/own-clients';
import {
  type Named,
  roleFile,
  serviceDecorator,
  serviceNames,
} from '../shared/workspace/conventions';
import { declaredRange } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { displayPath, readText } from '../shared/workspace/text-file';
import { type Display, ensureErrorToasts, ensureProgressBar } from './display';
import { type Kind, kindInName } from './kinds';
import { ensureSkipRetry, findSkipRetry } from './skip-retry';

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
    'circuit-breaker': serviceNames(project, 'circuit-breaker'),
    retry: undefined,
  }[kind];
}

function displayOf(tree: Tree, target: Target, kind: Kind, companion: Named): Display | undefined {
  if (kind === 'loading') return ensureProgressBar(tree, target, companion);
  return kind === 'error' ? ensureErrorToasts(tree, target) : undefined;
}

export function httpInterceptor(options: HttpInterceptorOptions): Rule {
  return async (tree, context) => {
    const target = await resolveTarget(tree, options, 'interceptor');
    const { project, name } = target;
    const asked = options.kind === 'auto' ? kindInName(name) : options.kind;
    // `error` is the one kind that changes no request and no outcome.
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
    const path = treePath(target.directory, `${interceptor.file}.ts`);
    const hasSession = kind === 'auth' && findSession(tree, project) !== undefined;
    const token = hasSession && origins.length === 0 && findAccessToken(tree, project);
    if (token && !tree.exists(path)) {
      context.logger.info(
        `The session's token is in ${displayPath(token.from)}, and is sent already. For another API's token, pass --origins.`,
      );
      return linkToken(project);
    }
    const display = companion && displayOf(tree, target, kind, companion);
    const register = registerInterceptor(project, { name: interceptor.symbol, from: path }, kind);
    const earlier = tree.exists(path) && !isForced(context) ? readText(tree, path) : '';
    // One that 0.1.0 wrote shows nothing, and may have been edited. It gets its display beside it.
    if (
      display &&
      earlier.includes(`@interceptor ${kind}`) &&
      tree.exists(treePath(target.directory, `${companion.file}.ts`))
    ) {
      const { rule, feed } = display;
      context.logger.info(`${displayPath(path)} stays as it is. --force overwrites it.`);
      const isUnfed = feed && !earlier.includes(feed.name);
      return chain([rule, register, isUnfed ? registerInterceptor(project, feed, kind) : noop()]);
    }
    const origin = kind === 'auth' ? ensureRequestOrigin(tree, target) : undefined;
    const probe = kind === 'circuit-breaker' ? ensureSkipRetry(tree, target) : undefined;
    const skipRetry = kind === 'retry' ? findSkipRetry(tree, target) : probe?.symbol;
    const files = {
      [`${kind}/interceptor.ts`]: `${interceptor.file}.ts`,
      [`${kind}/interceptor.spec.ts`]: `${interceptor.file}.spec.ts`,
      ...(companion && { [`${kind}/companion.ts`]: `${companion.file}.ts` }),
    };
    const refreshUrl = `${origins[0] ?? ''}/api/auth/refresh`;
    const advice = companion && adviceFor(kind, companion, refreshUrl, hasSession);
    return chain([
      ...(origin ? [origin.rule] : []),
      display?.rule ?? noop(),
      probe?.rule ?? noop(),
      writeTemplates(__dirname, target, files, {
        ...(display?.feed && importsFor(path, { showFailures: display.feed })),
        interceptor,
        companion,
        origins,
        refreshUrl,
        originModule: origin && specifierFor(origin.symbol.from, path),
        skipRetryModule: skipRetry && specifierFor(skipRetry.from, path),
        service: serviceDecorator(project),
        usesJest: declaredRange(tree, 'jest') !== undefined,
      }),
      register,
      ...(kind === 'auth' ? [linkToken(project)] : []),
      warnOfOwnClients(project, interceptor.symbol),
      () => {
        if (advice) reportOutcome(context, advice);
      },
    ]);
  };
}

function checkOrigins(kind: Kind, list: string | undefined): string[] {
  if (list === undefined) return [];
  if (kind !== 'auth') throw new SchematicsException('--origins needs --kind auth.');
  return parseOrigins('--origins', list);
}

/** What is left for the user to do, or may surprise them. */
function adviceFor(
  kind: Kind,
  { file, symbol }: Named,
  refreshUrl: string,
  hasSession: boolean,
): string | undefined {
  switch (kind) {
    case 'auth':
      return `${hasSession ? '' : `Call ${symbol}.set() at sign-in and clear() at sign-out, or let \`ng g auth\` do so. `}A 401 leads to POST ${refreshUrl}: fit that to your server in ${file}.ts.`;
    case 'cache':
      return `The cache applies to GET requests across the app. Set SKIP_CACHE on those that poll. A sign-in of your own must call ${symbol}.clear() at sign-out.`;
    case 'error':
      return 'A failed request shows a message. Set SKIP_ERROR_MESSAGE on those whose failure the page shows itself.';
    default:
      return undefined;
  }
}
