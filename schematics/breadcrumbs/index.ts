import { type Rule, chain } from '@angular-devkit/schematics';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { showInRoot } from '../shared/wiring/root-component';
import { componentNames } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';

export function breadcrumbs(options: FileOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, { ...options, name: 'breadcrumbs' });
    const component = componentNames(target.project, 'breadcrumbs');
    const files = {
      'breadcrumbs.ts': `${component.file}.ts`,
      'breadcrumbs.spec.ts': `${component.file}.spec.ts`,
    };
    const look = ensureLook(tree, target);
    return chain([
      look.rule,
      writeTemplates(__dirname, target, files, { component, look: look.urlFrom(target.directory) }),
      showInRoot(
        target.project,
        { name: component.symbol, from: treePath(target.directory, `${component.file}.ts`) },
        component.selector,
      ),
      () => {
        logger.info("A route gets its crumb from `data: { breadcrumb: 'Orders' }`.");
      },
    ]);
  };
}
