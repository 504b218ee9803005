import type { Rule, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../model/project/evaluator';
import { joinPaths } from '../../model/routes/routes';
import { findProperty, unwrap } from '../../model/syntax/nodes';
import { insertItems } from '../shared/edits/list-edit';
import { CannotEdit, editOrExplain } from '../shared/edits/manual-step';
import { spreadWith } from '../shared/edits/property-edit';
import { SourceEdit } from '../shared/edits/source-edit';
import { findRoutes, pageRoutes } from '../shared/wiring/route-edit';
import { readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

const FLAG = 'reuse: true';
export const MARK = `data: { ${FLAG} }`;

/** For this route alone: data that is written elsewhere, and so may be shared, is spread. */
function addMark(tree: Tree, evaluator: Evaluator, route: ts.ObjectLiteralExpression): void {
  const [present] = [...evaluator.membersOf(route, 'data')].flatMap((data) => [
    ...evaluator.membersOf(data, 'reuse'),
  ]);
  if (present?.kind === ts.SyntaxKind.TrueKeyword) return;
  if (present) throw new CannotEdit(`\`reuse\` has another value at ${placeOf(present)}.`);
  const spread = spreadWith(evaluator, route, 'data');
  if (spread) throw new CannotEdit(`the spread at ${placeOf(spread)} may set \`data\` too.`);

  const edit = new SourceEdit(route.getSourceFile());
  const property = findProperty(route, 'data');
  if (!property) {
    insertItems(edit, route, [MARK]);
  } else if (ts.isShorthandPropertyAssignment(property)) {
    edit.insert(property.end, `: { ...data, ${FLAG} }`);
  } else if (ts.isPropertyAssignment(property)) {
    const value = unwrap(property.initializer);
    if (ts.isObjectLiteralExpression(value)) {
      insertItems(edit, value, [FLAG]);
    } else {
      edit.insert(property.initializer.getStart(), '{ ...');
      edit.insert(property.initializer.end, `, ${FLAG} }`);
    }
  } else {
    throw new CannotEdit(`\`data\` at ${placeOf(property)} is not written out.`);
  }
  edit.apply(tree);
}

/** Marks each route that shows a page at `path`. */
export function markRoute(project: Project, path: string): Rule {
  return editOrExplain({ goal: `mark /${joinPaths(path)}`, lines: MARK }, (tree) => {
    // An edit moves every node, so the routes are found again after each.
    for (let index = 0; ; index++) {
      const app = readApplication(tree, project);
      const route = findRoutes(app, path, pageRoutes)[index];
      if (!route) return;
      addMark(tree, app.evaluator, route.node);
    }
  });
}
