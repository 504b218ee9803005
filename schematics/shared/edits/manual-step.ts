import type { Rule, SchematicContext, Tree } from '@angular-devkit/schematics';
import { keepFormatted } from '../workspace/prettier';
import { UnreadableFile } from '../workspace/text-file';

/** Thrown by code that finds it cannot edit safely. The message says which file, and why. */
export class CannotEdit extends Error {}

export interface ManualStep {
  /** What was not done, as in "Could not <goal>". */
  readonly goal: string;
  /** What the user should add. */
  readonly lines: string;
}

const withManualSteps = new WeakSet<SchematicContext>();

export function reportManualStep(
  context: SchematicContext,
  step: ManualStep,
  reason: string,
): void {
  withManualSteps.add(context);
  const lines = step.lines.replace(/^(?=.)/gm, '    ');
  context.logger.warn(`Could not ${step.goal}: ${reason}\nAdd this by hand:\n\n${lines}\n`);
}

/** Says what the app now does, which may wait for a step that was left to the user. */
export function reportOutcome(context: SchematicContext, outcome: string): void {
  const condition = withManualSteps.has(context) ? 'Once you have added the lines above: ' : '';
  context.logger.info(condition + outcome);
}

/** What `read` finds, or nothing when the code cannot be followed. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CannotEdit || error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

/** Makes an edit whole, or leaves every file as it was and tells the user what to add. */
export function editOrExplain(
  step: ManualStep,
  edit: (tree: Tree, context: SchematicContext) => void,
): Rule {
  return async (tree, context) => {
    const draft = tree.branch();
    try {
      edit(draft, context);
    } catch (error) {
      if (!(error instanceof CannotEdit || error instanceof UnreadableFile)) throw error;
      reportManualStep(context, step, error.message);
      return undefined;
    }
    await keepFormatted(tree, draft);
    return () => draft;
  };
}
