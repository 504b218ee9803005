import ts from 'typescript';
import { declaredName } from '../../../model/syntax/nodes';
import type { SourceEdit } from '../../shared/edits/source-edit';
import type { Analysis } from '../analysis/analysis';
import type { OwnForm } from '../analysis/form-state';

/** A subscription to a form's `events` that marks the view. It follows the making of the form. */
export interface Watch {
  readonly after: ts.Node;
  /** As in `editor.form`. */
  readonly form: string;
}

function isWatched({ after, form }: Watch): boolean {
  const [, rest] = after
    .getSourceFile()
    .text.slice(after.end, after.parent.end)
    .replace(/\s/g, '')
    .split(`this.${form}.events.subscribe(`);
  return /^\(\)=>\{?this\.[#\w]+\.markForCheck\(\)/.test(rest ?? '');
}

/** Those that the code does not have yet. */
export function watchesFor({ field, property, creations }: OwnForm): Watch[] {
  const form = [declaredName(field), property].filter(Boolean).join('.');
  return creations.map((after) => ({ after, form })).filter((watch) => !isWatched(watch));
}

export function distinctWatches(watches: readonly Watch[]): Watch[] {
  return watches.filter(
    (watch) =>
      watches.find(({ after, form }) => after === watch.after && form === watch.form) === watch,
  );
}

/** The form lives no longer than the instance that made it, so nothing has to unsubscribe. */
export function addWatch(
  { members }: Analysis,
  edit: SourceEdit,
  { after, form }: Watch,
  mark: string,
): void {
  let code = `this.${form}.events.subscribe(() => ${mark})`;
  if (ts.isPropertyDeclaration(after)) {
    let name = `${form.replace('#', '').replace(/\.(.)/, (_, first: string) => first.toUpperCase())}Watch`;
    while (members.familyOf(after.parent).some((one) => one.getText().includes(name))) name += '_';
    code = `protected readonly ${name} = ${code}`;
  }
  const { text } = edit.file;
  const end = ts.getTrailingCommentRanges(text, after.end)?.at(-1)?.end ?? after.end;
  const isLast = /^[ \t]*\r?\n/.test(text.slice(end));
  edit.insert(end, `\n${edit.indentAt(after.getStart())}${code}${isLast ? edit.semicolon : ';'}`);
}
