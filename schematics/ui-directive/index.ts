import { type Rule, chain } from '@angular-devkit/schematics';
import { specifierFor } from '../shared/edits/importable';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureAuthSession } from '../shared/session/auth-session';
import { directiveNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

/** Each kind, with the word that gives it away in a name and how it is used. */
const KINDS = {
  'click-outside': {
    hint: 'outside',
    usage: (selector: string) => `<div (${selector})="close()">`,
  },
  'has-role': { hint: 'role', usage: (selector: string) => `<a *${selector}="'admin'">` },
  shortcut: { hint: 'shortcut', usage: (selector: string) => `<button ${selector}="mod+k">` },
  autofocus: { hint: 'focus', usage: (selector: string) => `<input ${selector} />` },
};

type Kind = keyof typeof KINDS;

export interface UiDirectiveOptions extends FileOptions {
  readonly name: string;
  readonly kind?: Kind;
}

export function uiDirective(options: UiDirectiveOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, options, 'directive');
    const kind =
      options.kind ??
      (Object.keys(KINDS) as Kind[]).find((one) => target.name.includes(KINDS[one].hint)) ??
      'click-outside';
    const directive = directiveNames(target.project, target.name);
    const session = kind === 'has-role' ? ensureAuthSession(tree, target) : undefined;
    const files = {
      [`${kind}.ts`]: `${directive.file}.ts`,
      [`${kind}.spec.ts`]: `${directive.file}.spec.ts`,
    };
    return chain([
      ...(session ? [session.rule] : []),
      writeTemplates(__dirname, target, files, {
        directive,
        session: session && {
          name: session.symbol.name,
          from: specifierFor(session.symbol.from, treePath(target.directory, 'directive.ts')),
        },
      }),
      () => {
        logger.info(
          `Import the ${kind} directive ${directive.symbol}, and write ${KINDS[kind].usage(directive.selector)}.`,
        );
      },
    ]);
  };
}
