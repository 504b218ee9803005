import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { type Importable, importsFor } from '../shared/edits/importable';
import { ensureErrors } from '../shared/entity/errors';
import { findSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { type FileMap, writeTemplates } from '../shared/generation/templates';
import { ensureSkipErrorMessage } from '../shared/http/skip-error-message';
import { ensureLook } from '../shared/look';
import { sessionUrlOf } from '../shared/session/auth-session';
import { showInRoot } from '../shared/wiring/root-component';
import {
  type ComponentNames,
  type Named,
  componentNames,
  serviceDecorator,
  serviceNames,
} from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

/** What the user sees of an interceptor. An app has one of each, however many interceptors it has. */
export interface Display {
  /** Writes it and shows it in the root component, if it is new. */
  readonly rule: Rule;
  /** The interceptor that feeds it, where it has one of its own. */
  readonly feed?: Importable;
}

export function ensureProgressBar(tree: Tree, target: Target, activity: Named): Display {
  const found = findSharedFile(tree, target.project, {
    name: 'http-progress-bar',
    folder: 'loading',
    declaration: /export class (\w+)/,
  });
  if (found) return { rule: noop() };
  const bar = componentNames(target.project, 'http-progress-bar');
  const files = {
    'loading/bar.ts': `${bar.file}.ts`,
    'loading/bar.spec.ts': `${bar.file}.spec.ts`,
  };
  return { rule: writeAndShow(tree, target, bar, files, { bar, companion: activity }) };
}

export function ensureErrorToasts(tree: Tree, target: Target): Display {
  const { project } = target;
  const found = findSharedFile(tree, project, {
    name: 'failure-messages',
    folder: 'error',
    declaration: /export const (\w+): HttpInterceptorFn\b/,
  });
  if (found) return { rule: noop(), feed: found };
  const messages = serviceNames(project, 'failure-messages');
  const toasts = componentNames(project, 'failure-toasts');
  const errors = ensureErrors(tree, target);
  const skip = ensureSkipErrorMessage(tree, target);
  const feed = { name: 'showFailures', from: treePath(target.directory, `${messages.file}.ts`) };
  const files = {
    'error/messages.ts': `${messages.file}.ts`,
    'error/toasts.ts': `${toasts.file}.ts`,
    'error/toasts.spec.ts': `${toasts.file}.spec.ts`,
  };
  const values = {
    messages,
    toasts,
    service: serviceDecorator(project),
    sessionUrl: sessionUrlOf(tree, project),
    ...importsFor(feed.from, { describeError: errors.symbol, skip: skip.symbol }),
  };
  const show = writeAndShow(tree, target, toasts, files, values);
  return { rule: chain([errors.rule, skip.rule, show]), feed };
}

function writeAndShow(
  tree: Tree,
  target: Target,
  { symbol, file, selector }: ComponentNames,
  files: FileMap,
  values: object,
): Rule {
  const { project, directory } = target;
  const look = ensureLook(tree, target);
  return chain([
    look.rule,
    writeTemplates(__dirname, target, files, { ...values, look: look.urlFrom(directory) }),
    showInRoot(project, { name: symbol, from: treePath(directory, `${file}.ts`) }, selector),
  ]);
}
