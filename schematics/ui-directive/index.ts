import { type Rule, chain } from '@angular-devkit/schematics';
import { specifierFor } from '../shared/edits/importable';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { renderTemplate, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { ensureAuthSession } from '../shared/session/auth-session';
import { CDK, ensureCdk } from '../shared/workspace/cdk';
import { componentNames, directiveNames } from '../shared/workspace/conventions';
import { majorVersionOf } from '../shared/workspace/packages';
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
  tooltip: {
    hint: 'tooltip',
    usage: (selector: string) => `<button ${selector}="Saves the draft">`,
  },
};

type Kind = keyof typeof KINDS;

export interface UiDirectiveOptions extends FileOptions {
  readonly name: string;
  readonly kind?: Kind;
}

const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|'(?:\\.|[^'\n])*'|"[^"\n]*"|`[^`]*`/g;

/** Whether the kind's code needs that name for something else, as it needs `Overlay` or `Event`. */
function usesName(kind: Kind, values: object, symbol: string): boolean {
  const directive = { symbol: '_', selector: '_', file: '_' };
  return [`${kind}.ts`, `${kind}.spec.ts`].some((template) =>
    renderTemplate(__dirname, template, { ...values, directive })
      .replace(COMMENTS_AND_STRINGS, '')
      .split(/[^\w.]+/)
      .some((path) => path.split('.')[0] === symbol),
  );
}

export function uiDirective(options: UiDirectiveOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, options, 'directive');
    const kind =
      options.kind ??
      (Object.keys(KINDS) as Kind[]).find((one) => target.name.includes(KINDS[one].hint)) ??
      'click-outside';
    const session = kind === 'has-role' ? ensureAuthSession(tree, target) : undefined;
    const look = kind === 'tooltip' ? ensureLook(tree, target) : undefined;
    const values = {
      ...(look && {
        look: look.urlFrom(target.directory),
        bubble: componentNames(target.project, `${target.name}-bubble`),
        usesPopover: (majorVersionOf(tree, CDK) ?? target.project.angularMajor) >= 21,
      }),
      session: session && {
        name: session.symbol.name,
        from: specifierFor(session.symbol.from, treePath(target.directory, 'directive.ts')),
      },
    };
    const named = directiveNames(target.project, target.name);
    const directive = usesName(kind, values, named.symbol)
      ? { ...named, symbol: `${named.symbol}Directive` }
      : named;
    const files = {
      [`${kind}.ts`]: `${directive.file}.ts`,
      [`${kind}.spec.ts`]: `${directive.file}.spec.ts`,
    };
    return chain([
      ...(session ? [session.rule] : []),
      ...(look ? [look.rule, ensureCdk(target.project)] : []),
      writeTemplates(__dirname, target, files, { ...values, directive }),
      () => {
        logger.info(
          `Import the ${kind} directive ${directive.symbol}, and write ${KINDS[kind].usage(directive.selector)}.`,
        );
      },
    ]);
  };
}
