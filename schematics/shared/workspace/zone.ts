import type { Tree } from '@angular-devkit/schematics';
import { isModuleBootstrap } from '../../../model/injection/bootstrap';
import { findProviderCalls } from '../../../model/injection/providers';
import { ifReadable } from '../edits/manual-step';
import { BUILD_TARGETS, browserEntryOf, readApplication } from './bootstrap';
import { type Project, treePath } from './project';

function loadsZone(tree: Tree, project: Project): boolean {
  const polyfills = BUILD_TARGETS.flatMap(
    (target) => project.definition.targets.get(target)?.options?.polyfills ?? [],
  ).filter((entry) => typeof entry === 'string');
  return [...polyfills, browserEntryOf(project)].some(
    (entry) =>
      entry.startsWith('zone.js') ||
      (tree.exists(treePath(entry)) &&
        /^\s*import\s+['"]zone\.js/m.test(tree.read(treePath(entry))?.toString() ?? '')),
  );
}

/** Whether zone.js drives the app's change detection. The package may be there for tests alone. */
export function usesZone(tree: Tree, project: Project): boolean {
  const byProviders = ifReadable(() => {
    const app = readApplication(tree, project);
    const has = (name: string): boolean => findProviderCalls(app, '@angular/core', name).length > 0;
    if (has('provideZonelessChangeDetection')) return false;
    if (has('provideZoneChangeDetection')) return true;
    // From 21 on, zones have to be asked for. An NgModule app does so outside its providers.
    return project.angularMajor >= 21 && !isModuleBootstrap(app.browser) ? false : undefined;
  });
  return byProviders ?? loadsZone(tree, project);
}
