import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { decoratorOf, importsAny, isImported } from '../../model/syntax/imports';
import { isAssignment, isThis, walk, withWrappers } from '../../model/syntax/nodes';
import type { Compiler } from '../../model/templates/compiler';
import type { Codebase } from '../shared/migration/codebase';
import { Members, nameOf } from '../shared/migration/members';
import type { Outcome } from '../shared/migration/plan';
import { type MigrationOptions, runMigration } from '../shared/migration/run';
import { templateCompiler } from '../shared/migration/template-compiler';
import { addView, checkView } from './add-view';
import type { Analysis } from './analysis';
import { withDescendants } from './branches';
import { eventSignOf } from './events';
import { Names } from './names';
import { replaceSubject } from './replace-subject';
import { StandIns } from './stand-ins';
import { type Store, storeOf } from './store';
import { StoreEdit } from './store-edit';
import { TemplateEdits } from './template-edits';
import { Templates } from './templates';

type Verdict = Store | Pick<Outcome, 'obstacle' | 'heading'>;

export function migrateStores(options: MigrationOptions): Rule {
  return () => {
    const compiler = templateCompiler();
    let known: Analysis | undefined;
    const verdicts = new Map<ts.Node, Verdict>();
    return runMigration(
      'BehaviorSubjects',
      options,
      ({ codebase, plan, files, refused, progress }) => {
        const subjects = files.flatMap((file) => [...subjectsIn(codebase, file)]);
        if (subjects.length === 0) return;
        const analysis = (known ??= analyse(compiler, codebase));
        const names = new Names(analysis.members);
        const templateEdits = new TemplateEdits();
        for (const [subject, creation] of progress.through(subjects, 'subjects')) {
          const name = `${subject.parent.name?.text ?? 'default'}.${nameOf(subject)}`;
          const verdict = verdicts.get(subject) ?? verdictOn(analysis, subject, creation);
          verdicts.set(subject, verdict);
          if (refused.has(subject) || !('root' in verdict)) {
            plan.outcomes.push({
              subject,
              name,
              ...('root' in verdict ? { obstacle: refused.get(subject) } : verdict),
            });
            continue;
          }
          const edits = new StoreEdit(codebase, verdict, plan, templateEdits);
          const { need, root } = verdict;
          const result = (
            need ? addView(analysis, edits, names) : replaceSubject(edits, names)
          ).join(', ');
          plan.outcomes.push({
            subject,
            name,
            result,
            obstacle: need,
            heading: need && 'Given a signal view',
          });
          // A mock that has the class's type must still fit it.
          for (const { holder } of withDescendants(root))
            for (const standIn of analysis.standIns.typedAs(holder.member.parent))
              plan.compile(subject, standIn);
        }
        templateEdits.addTo(plan, analysis);
      },
    );
  };
}

function analyse(compiler: Compiler, codebase: Codebase): Analysis {
  const members = new Members(codebase);
  const templates = new Templates(compiler, codebase, members);
  return { codebase, members, templates, standIns: new StandIns(codebase, members) };
}

function verdictOn(
  analysis: Analysis,
  field: ts.PropertyDeclaration,
  creation: ts.NewExpression,
): Verdict {
  const sign = isImported(creation.expression, 'rxjs', 'Subject')
    ? 'it keeps no value'
    : eventSignOf(analysis, field);
  if (sign) return { heading: 'Left as event streams', obstacle: new Obstacle(sign) };
  const store = orObstacle(() => {
    const found = storeOf(analysis, creation);
    if (found.need) checkView(analysis, found, found.need);
    return found;
  });
  return store instanceof Obstacle ? { obstacle: store } : store;
}

function fieldGiven(codebase: Codebase, value: ts.Node): ts.Node | undefined {
  const { parent } = withWrappers(value);
  return isAssignment(parent) &&
    ts.isPropertyAccessExpression(parent.left) &&
    isThis(parent.left.expression)
    ? codebase.symbolOf(parent.left.name)?.valueDeclaration
    : parent;
}

/** The fields that are given a new BehaviorSubject, or in a service a Subject, each with the first such value. */
function subjectsIn(
  codebase: Codebase,
  file: ts.SourceFile,
): Map<ts.PropertyDeclaration, ts.NewExpression> {
  const subjects = new Map<ts.PropertyDeclaration, ts.NewExpression>();
  if (!importsAny(file, 'rxjs', 'BehaviorSubject', 'Subject')) return subjects;
  walk(file, (node) => {
    if (
      !ts.isNewExpression(node) ||
      !isImported(node.expression, 'rxjs', 'BehaviorSubject', 'Subject')
    )
      return;
    const field = fieldGiven(codebase, node);
    if (field?.getSourceFile() !== file || !ts.isPropertyDeclaration(field) || subjects.has(field))
      return;
    if (
      isImported(node.expression, 'rxjs', 'BehaviorSubject') ||
      decoratorOf(field.parent, 'Injectable', 'Service')
    )
      subjects.set(field, node);
  });
  return subjects;
}
