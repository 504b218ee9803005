import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { showInRoot } from '../shared/wiring/root-component';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

/** The component in the target's folder, and the rule that writes it. */
export function breadcrumbsIn(
  tree: Tree,
  target: Target,
): { readonly symbol: Importable; readonly selector: string; readonly rule: Rule } {
  const component = componentNames(target.project, 'breadcrumbs');
  const files = {
    'breadcrumbs.ts': `${component.file}.ts`,
    'breadcrumbs.spec.ts': `${component.file}.spec.ts`,
  };
  const look = ensureLook(tree, target);
  return {
    symbol: { name: component.symbol, from: treePath(target.directory, `${component.file}.ts`) },
    selector: component.selector,
    rule: chain([
      look.rule,
      writeTemplates(__dirname, target, files, { component, look: look.urlFrom(target.directory) }),
    ]),
  };
}

export function breadcrumbs(options: FileOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, { ...options, name: 'breadcrumbs' });
    const { symbol, selector, rule } = breadcrumbsIn(tree, target);
    return chain([
      rule,
      showInRoot(target.project, symbol, selector),
      () => {
        logger.info("A route gets its crumb from `data: { breadcrumb: 'Orders' }`.");
      },
    ]);
  };
}
