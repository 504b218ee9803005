import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import ts from 'typescript';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { decoratorOf, importsAny, isImported } from '../../model/syntax/imports';
import { isAssignment, isThis, walk, withWrappers } from '../../model/syntax/nodes';
import { type Compiler, compilerAt } from '../../model/templates/compiler';
import type { Codebase } from '../shared/migration/codebase';
import { type MigrationOptions, runMigration } from '../shared/migration/run';
import { workspaceOnDisk } from '../shared/workspace/disk';
import type { Analysis } from './analysis';
import { TemplateEdits } from './async-pipes';
import { Members, nameOf } from './members';
import { Names } from './names';
import { rewrite } from './rewrite';
import { storeOf } from './store';
import { Templates } from './templates';

export function migrateStores(options: MigrationOptions): Rule {
  return () => {
    const compiler = compilerAt(workspaceOnDisk() ?? process.cwd());
    if (!compiler) {
      throw new SchematicsException(
        "Cannot read templates without @angular/compiler. Install the workspace's packages first.",
      );
    }
    let known: Analysis | undefined;
    return runMigration(
      'BehaviorSubjects of services',
      options,
      ({ codebase, plan, files, refused }) => {
        const subjects = files.flatMap((file) => [...subjectsIn(codebase, file)]);
        if (subjects.length === 0) return;
        const analysis = (known ??= analyse(compiler, codebase));
        const names = new Names(analysis.members);
        const templateEdits = new TemplateEdits();
        for (const [subject, creation] of subjects) {
          const name = `${subject.parent.name?.text ?? 'default'}.${nameOf(subject)}`;
          const store =
            refused.get(subject) ?? orObstacle(() => storeOf(analysis, creation, subject));
          plan.outcomes.push(
            store instanceof Obstacle
              ? { subject, name, obstacle: store }
              : { subject, name, result: rewrite(plan, templateEdits, names, store).join(', ') },
          );
        }
        templateEdits.addTo(plan, analysis);
      },
    );
  };
}

function analyse(compiler: Compiler, codebase: Codebase): Analysis {
  const members = new Members(codebase);
  return { codebase, members, templates: new Templates(compiler, codebase, members) };
}

function fieldGiven(codebase: Codebase, value: ts.Node): ts.Node | undefined {
  const { parent } = withWrappers(value);
  return isAssignment(parent) &&
    ts.isPropertyAccessExpression(parent.left) &&
    isThis(parent.left.expression)
    ? codebase.symbolOf(parent.left.name)?.valueDeclaration
    : parent;
}

/** The services' fields that are given a new BehaviorSubject, each with the first such value. */
function subjectsIn(
  codebase: Codebase,
  file: ts.SourceFile,
): Map<ts.PropertyDeclaration, ts.NewExpression> {
  const subjects = new Map<ts.PropertyDeclaration, ts.NewExpression>();
  if (!importsAny(file, 'rxjs', 'BehaviorSubject')) return subjects;
  walk(file, (node) => {
    if (!ts.isNewExpression(node) || !isImported(node.expression, 'rxjs', 'BehaviorSubject'))
      return;
    const field = fieldGiven(codebase, node);
    if (field?.getSourceFile() !== file || !ts.isPropertyDeclaration(field) || subjects.has(field))
      return;
    if (decoratorOf(field.parent, 'Injectable', 'Service')) subjects.set(field, node);
  });
  return subjects;
}
