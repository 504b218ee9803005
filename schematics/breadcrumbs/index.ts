import { type Rule, chain } from '@angular-devkit/schematics';
import { componentNames } from '../workspace/conventions';
import { treePath } from '../workspace/project';
import { showInRoot } from '../workspace/root-component';
import { type FileOptions, resolveTarget } from '../workspace/target';
import { writeTemplates } from '../workspace/templates';

export function breadcrumbs(options: FileOptions): Rule {
  return async (tree, { logger }) => {
    const target = await resolveTarget(tree, { ...options, name: 'breadcrumbs' });
    const component = componentNames(target.project, 'breadcrumbs');
    const files = {
      'breadcrumbs.ts': `${component.file}.ts`,
      'breadcrumbs.spec.ts': `${component.file}.spec.ts`,
    };
    return chain([
      writeTemplates(__dirname, target, files, { component }),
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
