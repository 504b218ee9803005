import { type Rule, noop } from '@angular-devkit/schematics';
import { editOrExplain } from '../shared/edits/manual-step';
import { setRouterOption } from '../shared/wiring/router-features';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

const OPTION = 'canceledNavigationResolution';

/** By default, a Back that is refused overwrites the entry that it went to. */
export function keepHistoryOnCancel(project: Project): Rule {
  if (!project.isApplication) return noop();
  const step = {
    goal: "keep the browser's history when a user chooses to stay",
    lines: `provideRouter(routes, withRouterConfig({ ${OPTION}: 'computed' }))`,
  };
  return editOrExplain(step, (tree, { logger }) => {
    const present = setRouterOption(tree, project, OPTION, (edit) => edit.quote('computed'));
    if (present?.getText().includes('replace'))
      logger.warn(
        `${OPTION} at ${placeOf(present)} was kept. With it, going Back and then staying loses a history entry.`,
      );
  });
}
