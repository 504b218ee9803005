import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { decoratorOf, importsAny, isImported } from '../../model/syntax/imports';
import { isAssignment, isThis, walk, withWrappers } from '../../model/syntax/nodes';
import type { Compiler } from '../../model/templates/compiler';
import type { Codebase } from '../shared/migration/codebase';
import { Members, nameOf } from '../shared/migration/members';
import { type MigrationOptions, runMigration } from '../shared/migration/run';
import { templateCompiler } from '../shared/migration/template-compiler';
import { addView } from './add-view';
import type { Analysis } from './analysis';
import { withDescendants } from './branches';
import { Joins } from './joins';
import { Names } from './names';
import { replaceSubject } from './replace-subject';
import { StandIns } from './stand-ins';
import { type JoinInputs, StoreEdit } from './store-edit';
import { TemplateEdits } from './template-edits';
import { Templates } from './templates';
import { Verdicts } from './verdicts';

export function migrateStores(options: MigrationOptions): Rule {
  return () => {
    const compiler = templateCompiler();
    let known: Verdicts | undefined;
    return runMigration(
      'BehaviorSubjects',
      options,
      ({ codebase, plan, files, refused, progress }) => {
        const subjects = files.flatMap((file) => [...subjectsIn(codebase, file)]);
        if (subjects.length === 0) return;
        known ??= new Verdicts(analyse(compiler, codebase));
        const { analysis } = known;
        const names = new Names(analysis.members);
        const templateEdits = new TemplateEdits();
        const joinInputs: JoinInputs = new Map();
        for (const [subject, verdict] of known.on(subjects, { refused, progress })) {
          const name = `${subject.parent.name?.text ?? 'default'}.${nameOf(subject)}`;
          if (!('root' in verdict)) {
            plan.outcomes.push({ subject, name, ...verdict });
            continue;
          }
          const edits = new StoreEdit(codebase, verdict, plan, templateEdits, joinInputs);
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
  return {
    codebase,
    members,
    templates,
    standIns: new StandIns(codebase, members),
    joins: new Joins(),
  };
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
