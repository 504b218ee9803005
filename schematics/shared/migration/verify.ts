import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { CannotEdit } from '../edits/manual-step';
import { UnreadableFile, displayPath } from '../workspace/text-file';
import type { Codebase } from './codebase';
import type { Plan } from './plan';
import type { Progress } from './progress';

function errorsIn(program: ts.Program, path: string): ts.Diagnostic[] {
  const file = program.getSourceFile(path);
  return file ? [...program.getSemanticDiagnostics(file)] : [];
}

/** An unknown name has one of several codes, as TypeScript suggests a spelling for the first few only. */
function kindOf({ code, messageText }: ts.Diagnostic): number | string {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return /^Cannot find name '.*?'/.exec(message)?.[0] ?? code;
}

/** Errors are matched by kind, as their places and the names in their messages change. */
function firstNewError(codebase: Codebase, after: ts.Program, path: string): string | undefined {
  const errors = errorsIn(after, path);
  const old = errors.length > 0 ? errorsIn(codebase.program, path).map(kindOf) : [];
  const added = errors.find((error) => {
    const index = old.indexOf(kindOf(error));
    return index < 0 || old.splice(index, 1).length === 0;
  });
  return added && ts.flattenDiagnosticMessageText(added.messageText, '\n').split('\n')[0];
}

/**
 * Applies the plan to `draft`. Gives, for each file that could not be edited or no longer compiles, the reason.
 * With `only`, no other file is compiled.
 */
export function applyAndCheck(
  codebase: Codebase,
  plan: Plan,
  draft: Tree,
  progress: Progress,
  only?: string,
): Map<string, string> {
  const failures = new Map<string, string>();
  const paths = new Set(plan.editors.keys());
  for (const path of progress.through([...paths], 'files edited')) {
    try {
      plan.applyTo(draft, path);
    } catch (error) {
      if (!(error instanceof CannotEdit || error instanceof UnreadableFile)) throw error;
      failures.set(path, error.message.replace(/\.$/, ''));
    }
  }
  if (failures.size > 0 || paths.size === 0) return failures;

  const after = codebase.programAfter(draft, paths);
  for (const path of progress.through(only ? [only] : [...paths], 'files compiled')) {
    const error = firstNewError(codebase, after, path);
    if (error) failures.set(path, `${displayPath(path)} would not compile (${error})`);
  }
  return failures;
}
