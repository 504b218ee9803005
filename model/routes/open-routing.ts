import { posix } from 'node:path';
import ts from 'typescript';
import type { Files } from '../project/files';
import type { Resolver } from '../project/resolver';
import { filesSpelling, workspaceRootOf } from '../project/text-search';
import { importOf, importsAny, isImported } from '../syntax/imports';
import { nodesOfKind } from '../syntax/node-index';
import { declaredName, isMemberAccess, methodCall, unwrap } from '../syntax/nodes';
import { ROUTER } from './route-literals';
import { type RouteMap, isTestSupport, mayShareApp } from './route-maps';

/** Providing one of these changes which URLs there are, or what they mean. */
const TOKENS = ['ROUTES', 'UrlSerializer', 'UrlHandlingStrategy', 'Router'];
const PROVIDING = /provide:\s*[\w.]+/g;
const CHANGING =
  /(?:[rR]outes|ROUTES|[cC]onfig|children)[\w\][!?]*(?:\.(?:push|unshift|splice)\(|(?<=outer\.config|\.children)\s*=[^=>])/g;
const CHANGED_NAMES = /routes|^config$|^children$/i;

const FEDERATION_CONFIGS = ['federation', 'module-federation', 'webpack'].flatMap((stem) =>
  ['js', 'mjs', 'cjs', 'ts'].map((extension) => `${stem}.config.${extension}`),
);

/** A remote's pages are shown by a shell, and a published library's by apps out of sight. */
function runsInOtherApps(files: Files, path: string): boolean {
  const folder = posix.dirname(path);
  return (
    files.findUp(folder, 'ng-package.json') !== undefined ||
    FEDERATION_CONFIGS.some((name) => {
      const config = files.findUp(folder, name);
      return config !== undefined && /(^|[{,])\s*exposes\s*:/m.test(files.skim(config));
    })
  );
}

/** `a` and its names for `a.b[0].c`. */
function chainOf(expression: ts.Expression): { start: ts.Expression; names: string[] } {
  const node = unwrap(expression);
  const inner = ts.isCallExpression(node) || isMemberAccess(node) ? node.expression : undefined;
  if (!inner) return { start: node, names: ts.isIdentifier(node) ? [node.text] : [] };
  const { start, names } = chainOf(inner);
  return { start, names: ts.isPropertyAccessExpression(node) ? [...names, node.name.text] : names };
}

/** A change to a list of routes that the evaluator does not see, as it does those to a file's own lists. */
function changesRoutes(target: ts.Expression): boolean {
  const { start, names } = chainOf(target);
  const last = names.at(-1) ?? '';
  if (!CHANGED_NAMES.test(last)) return false;
  if (/routes/i.test(last)) return importOf(start) !== undefined;
  if (last === 'config') return /router$/i.test(names.at(-2) ?? '');
  const file = target.getSourceFile();
  return importsAny(file, ROUTER, 'Route', 'Routes') || /router\.config\b/i.test(file.text);
}

function altersRouting(file: ts.SourceFile): boolean {
  const { CallExpression, BinaryExpression, PropertyAssignment, EqualsToken } = ts.SyntaxKind;
  return nodesOfKind(file, CallExpression, BinaryExpression, PropertyAssignment).some((node) => {
    if (ts.isPropertyAssignment(node))
      return declaredName(node) === 'provide' && isImported(node.initializer, ROUTER, ...TOKENS);
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === EqualsToken && changesRoutes(node.left);
    const method = methodCall(node);
    if (!method) return isImported(node.expression, ROUTER, 'provideRoutes');
    return (
      method.name === 'resetConfig' ||
      (['push', 'unshift', 'splice'].includes(method.name) && changesRoutes(method.receiver))
    );
  });
}

/**
 * Whether the router that serves the file may know more URLs than the maps say. It searches the
 * workspace, so ask last.
 */
export function mayKnowOtherUrls(
  { modules }: Resolver,
  path: string,
  maps: readonly RouteMap[],
): boolean {
  const { files } = modules;
  const root = workspaceRootOf(files, path);
  if (root === undefined) return true;
  if ([path, ...maps.map((map) => map.path)].some((one) => runsInOtherApps(files, one)))
    return true;
  const spelling = (word: string, within?: RegExp): string[] =>
    filesSpelling(files, path, 'code', word, within) ?? [];
  const suspects = new Set([
    ...['resetConfig', 'provideRoutes'].flatMap((word) => spelling(word)),
    ...TOKENS.flatMap((word) => spelling(word, PROVIDING)),
    ...['push', 'unshift', 'splice', 'config', 'children'].flatMap((word) =>
      spelling(word, CHANGING),
    ),
  ]);
  return [...suspects].some(
    (other) =>
      !isTestSupport(root, other) &&
      mayShareApp(modules, root, path, other) &&
      files.derive(`alters routing ${other}`, () => {
        const file = files.source(other);
        return !file || altersRouting(file);
      }),
  );
}
