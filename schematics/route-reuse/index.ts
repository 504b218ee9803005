import { posix } from 'node:path';
import { type Rule, chain } from '@angular-devkit/schematics';
import ts from 'typescript';
import { rootProviders } from '../../model/injection/providers';
import { importOf } from '../../model/syntax/imports';
import { propertyValue } from '../../model/syntax/nodes';
import type { Importable } from '../shared/edits/importable';
import { CannotEdit, editOrExplain } from '../shared/edits/manual-step';
import { invalidOption } from '../shared/generation/options';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { findSharedFile } from '../shared/generation/shared-files';
import { isForced, writeTemplates } from '../shared/generation/templates';
import { findSession } from '../shared/session/session-files';
import { addRootProvider } from '../shared/wiring/add-provider';
import { readApplication } from '../shared/workspace/bootstrap';
import { serviceDecorator, serviceNames } from '../shared/workspace/conventions';
import { isAtLeast } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { findRouterCall } from '../shared/workspace/routes';
import { placeOf } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import { MARK, markRoute } from './mark-route';

export interface RouteReuseOptions extends FileOptions {
  readonly route?: string;
  readonly max?: number;
}

const NAME = 'route-reuse';
const DEFAULT_MAX = 10;
const HIGHEST_MAX = 100;

function checkMax(max: number): number {
  if (Number.isInteger(max) && max >= 1 && max <= HIGHEST_MAX) return max;
  throw invalidOption('--max', String(max), `must be a whole number from 1 to ${HIGHEST_MAX}.`);
}

function providesStrategy(provider: ts.Node): boolean {
  const token = ts.isObjectLiteralExpression(provider) && propertyValue(provider, 'provide');
  return !!token && importOf(token)?.name === 'RouteReuseStrategy';
}

function provideStrategy(project: Project, provider: Importable): Rule {
  const step = {
    goal: 'turn on route reuse',
    lines: `providers: [provideRouter(routes), ${provider.name}()]`,
  };
  return editOrExplain(step, (tree) => {
    const app = readApplication(tree, project);
    findRouterCall(app);
    const present = [...rootProviders(app)].findLast(providesStrategy);
    if (!present) addRootProvider(tree, app, (edit) => `${edit.use(provider)}()`);
    else if (present.getSourceFile().fileName !== provider.from)
      throw new CannotEdit(
        `${placeOf(present)} provides another RouteReuseStrategy, and the router takes only one. Remove that one first.`,
      );
  });
}

export function routeReuse(options: RouteReuseOptions): Rule {
  return async (tree, context) => {
    const { logger } = context;
    const max = checkMax(options.max ?? DEFAULT_MAX);
    const target = await resolveTarget(tree, { ...options, name: NAME });
    const { project } = target;
    const { file, symbol } = serviceNames(project, NAME);
    const found = findSharedFile(tree, project, {
      name: NAME,
      folder: '',
      declaration: /export function (provideRouteReuse)\b/,
    });
    const path = found?.from ?? treePath(target.directory, `${file}.ts`);
    const rules = [provideStrategy(project, { name: 'provideRouteReuse', from: path })];

    // A later run marks another route, and leaves the strategy as the user has it.
    if (!found || isForced(context)) {
      const own = posix.basename(path, '.ts');
      const files = { [`${NAME}.ts`]: `${own}.ts`, [`${NAME}.spec.ts`]: `${own}.spec.ts` };
      rules.unshift(
        writeTemplates(__dirname, { ...target, directory: posix.dirname(path) }, files, {
          file: own,
          symbol,
          max,
          service: serviceDecorator(project),
          routerDestroys: isAtLeast(tree, '@angular/core', 21, 2),
        }),
      );
      if (!findSession(tree, project))
        logger.info(
          `The session of \`ng g auth\` drops the kept pages at sign-out. With a sign-in of your own, call ${symbol}'s clear() there.`,
        );
    } else if (options.max !== undefined) {
      logger.warn(
        `--max was not applied, as ${displayPath(path)} exists. Set MAX_KEPT_PAGES there, or pass --force to overwrite it.`,
      );
    }

    if (options.route === undefined) logger.info(`Add \`${MARK}\` to each route to keep alive.`);
    else rules.push(markRoute(project, options.route));
    return chain(rules);
  };
}
