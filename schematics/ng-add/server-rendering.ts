import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { BROWSER_GLOBALS } from '../../model/server/browser-globals';
import {
  accessedName,
  isAssignment,
  isMemberAccess,
  methodCall,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { isGlobal } from '../../model/syntax/scope';
import { serverEntryOf } from '../shared/workspace/bootstrap';
import { valueAt } from '../shared/workspace/json-file';
import { majorVersionOf } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { parseSource } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import type { Entry } from './entries';

function isGlobalObject(node: ts.Expression | undefined): boolean {
  return !!node && isGlobal(unwrap(node), 'global', 'globalThis');
}

/** The name in `global.name = …` or `Object.defineProperty(global, 'name', …)`. */
function globalDefinedBy(node: ts.Node): string | undefined {
  if (isAssignment(node) && isMemberAccess(node.left)) {
    return isGlobalObject(node.left.expression) ? accessedName(node.left) : undefined;
  }
  if (!ts.isCallExpression(node) || methodCall(node)?.name !== 'defineProperty') return undefined;
  const [target, key] = node.arguments;
  return isGlobalObject(target) && key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** The browser globals for which the project's server has stand-ins. */
function shimmedGlobals(tree: Tree, project: Project, serverEntry: string): string[] {
  const host = valueAt(project.definition.targets.get('build')?.options?.ssr, 'entry');
  const names = new Set<string>();
  for (const path of typeof host === 'string' ? [serverEntry, treePath(host)] : [serverEntry]) {
    const text = tree.read(path)?.toString() ?? '';
    walk(parseSource(path, text), (node) => {
      const name = globalDefinedBy(node);
      if (name !== undefined && BROWSER_GLOBALS.has(name)) names.add(name);
    });
  }
  return [...names];
}

/** The `ssr` entry for `config`, if the project renders on the server. */
export function ssrEntryFor(tree: Tree, project: Project, config: string): Entry | undefined {
  const serverEntry = serverEntryOf(project);
  if (serverEntry === undefined) return undefined;
  const folder = posix.dirname(config);
  const servesItAlone = folder !== '/' && folder === project.root;
  return {
    config: 'ssr',
    alternatives: ['ssr'],
    files: servesItAlone ? undefined : [posix.join(displayPath(project.sourceRoot), '**/*.ts')],
    // ESLint 10 starts from a library's own config. Where that spreads this one, `src/` would be the library's.
    isAnchored: folder === '/' && (majorVersionOf(tree, 'eslint') ?? 9) >= 10,
    allowedGlobals: shimmedGlobals(tree, project, serverEntry),
    typed: false,
  };
}
