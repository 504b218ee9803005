import type { SchematicContext, TaskId } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';

const installs = new WeakMap<SchematicContext, TaskId>();

/** Installs packages once, however many steps ask for it. */
export function scheduleInstall(context: SchematicContext): void {
  if (!installs.has(context)) installs.set(context, context.addTask(new NodePackageInstallTask()));
}

/** Tasks do not run in the order they were added, so one that needs the packages must depend on this. */
export function pendingInstall(context: SchematicContext): TaskId[] {
  const task = installs.get(context);
  return task ? [task] : [];
}
