import type { Tree } from '@angular-devkit/schematics';
import { joinPaths } from '../../../model/routes/routes';
import { ifReadable } from '../edits/manual-step';
import { quote } from '../generation/literals';
import { type Shared, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { routesAt } from '../wiring/add-route';
import { readApplication } from '../workspace/bootstrap';
import { findFiles } from '../workspace/find-files';
import { readText, replaceText } from '../workspace/text-file';
import { AUTH_FOLDER, AUTH_GUARD } from './session-files';

export const DEFAULT_SIGN_IN_PATH = '/login';

const CONSTANT = /(?<=\bSIGN_IN_PATH = )(['"])((?:(?!\1)[^\\]|\\.)*)\1/;

export interface SignInPath extends Shared {
  /** Where every guard sends a visitor. Unknown if the user has made it an expression. */
  readonly path: string | undefined;
}

/**
 * The file that holds the app's one sign-in path. A role guard has no say in it, so the first auth
 * guard's `wanted` path replaces the default that it left, unless a page is there.
 */
export function ensureSignInPath(tree: Tree, target: Target, wanted?: string): SignInPath {
  const first = wanted ?? DEFAULT_SIGN_IN_PATH;
  const file = ensureSharedFile(tree, target, {
    name: 'return-url',
    declaration: /export function (redirectToSignIn)\b/,
    folder: AUTH_FOLDER,
    symbol: 'redirectToSignIn',
    templates: __dirname,
    values: { signInPath: first },
  });
  if (file.isNew) return { ...file, path: first };

  const text = readText(tree, file.symbol.from);
  const [, mark, escaped] = CONSTANT.exec(text) ?? [];
  const path = escaped?.replace(/\\(.)/g, '$1');
  if (wanted === undefined || wanted === path || path !== DEFAULT_SIGN_IN_PATH)
    return { ...file, path };
  const isChosen = findFiles(tree, target.project.sourceRoot, (name) =>
    name.endsWith('guard.ts'),
  ).some((guard) => AUTH_GUARD.test(tree.read(guard)?.toString() ?? ''));
  const hasPage = ifReadable(() =>
    routesAt(readApplication(tree, target.project), joinPaths(path)),
  )?.length;
  if (isChosen || hasPage) return { ...file, path };
  const repoint = (draft: Tree): void => {
    replaceText(
      draft,
      file.symbol.from,
      text.replace(CONSTANT, () => quote(wanted, mark)),
    );
  };
  return { ...file, path: wanted, rule: repoint };
}
