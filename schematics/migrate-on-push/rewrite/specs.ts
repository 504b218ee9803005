// `fixture.detectChanges()` skips an OnPush view that nothing has marked, and a spec changes
// fields and calls methods from outside. So each check after the first gets a mark.
import ts from 'typescript';
import { siblingsOf, statementOf } from '../../../model/change-detection/marking';
import { enclosingFunction } from '../../../model/flow/callers';
import { lastNameOf } from '../../../model/syntax/names';
import { accessOn, callOf, callReceiving, isAssignment } from '../../../model/syntax/nodes';
import { findDeclaration, referencesTo } from '../../../model/syntax/scope';
import { isSpec } from '../../shared/migration/codebase';
import { expressionOf } from '../../shared/migration/mentions';
import type { Plan } from '../../shared/migration/plan';
import type { Analysis } from '../analysis/analysis';
import type { Class } from '../analysis/catalog';
import { isQuery } from '../analysis/uses';

const LOOKS_AT_PAGE =
  /\b(nativeElement|debugElement\s*\.(query|child)|By\.|document\.|\w*Harness\w*|toMatch\w*Snapshot)/;
/** A spy or a mock backend also notices whether the bindings and the children were checked. */
const WATCHES_CALLS = /\b(toHaveBeen\w*Called\w*|toBeCalled\w*|HttpTestingController|verify)\b/;

function seesChecks({ text }: ts.SourceFile): boolean {
  return LOOKS_AT_PAGE.test(text) || WATCHES_CALLS.test(text);
}

function fixtureOf(creation: ts.CallExpression): ts.Declaration | undefined {
  const { parent } = creation;
  if (ts.isVariableDeclaration(parent)) return parent;
  return isAssignment(parent) && ts.isIdentifier(parent.left)
    ? findDeclaration(parent.left)
    : undefined;
}

/** Whether no other check can have come since the fixture was made. */
function isFirstCheck(
  check: ts.Node,
  checks: readonly ts.Node[],
  creations: readonly ts.Node[],
): boolean {
  const fn = enclosingFunction(check);
  const hookOf = (node: ts.Node): string => {
    const home = enclosingFunction(node);
    const call = home && callReceiving(home);
    const outer =
      call && /^(waitForAsync|fakeAsync|inject)$/.test(lastNameOf(call) ?? '')
        ? callReceiving(call)
        : call;
    return (outer && lastNameOf(outer)) ?? '';
  };
  const earlier = checks.filter(
    (other) => enclosingFunction(other) === fn && other.pos < check.pos,
  );
  const made = creations.findLast((one) => enclosingFunction(one) === fn && one.pos < check.pos);
  if (made) return earlier.every(({ pos }) => pos < made.pos);
  const isInTest = (node: ts.Node): boolean => /^[fx]?(it|test)$/.test(hookOf(node));
  const isCertain = isInTest(check) || hookOf(check) === 'beforeEach';
  const mayPrecede = (other: ts.Node): boolean => {
    if (other === check || isInTest(other)) return false;
    const suite =
      hookOf(other) === 'beforeEach'
        ? enclosingFunction(enclosingFunction(other) ?? other)
        : undefined;
    return !suite || (suite.pos <= check.pos && check.end <= suite.end);
  };
  return isCertain && earlier.length === 0 && !checks.some(mayPrecede);
}

/** The calls of `detectChanges()` that check the component's view only as long as it is eager. */
function laterChecksOf({ codebase, catalog }: Analysis, component: Class): ts.CallExpression[] {
  const hasQueries = catalog.lineageOf(component).some(({ members }) => members.some(isQuery));
  const creations = (component.name ? codebase.mentionsOf(component.name) : [])
    .filter((mention) => isSpec(mention) && (hasQueries || seesChecks(mention.getSourceFile())))
    .flatMap((mention) => callReceiving(expressionOf(mention)) ?? [])
    .filter((call) => lastNameOf(call) === 'createComponent');
  return [...new Set(creations.flatMap((creation) => fixtureOf(creation) ?? []))].flatMap(
    (fixture) => {
      const checks = referencesTo(fixture).flatMap((use) => {
        const access = accessOn(use);
        return access && lastNameOf(access) === 'detectChanges' ? (callOf(access) ?? []) : [];
      });
      return checks.filter((check) => !isFirstCheck(check, checks, creations));
    },
  );
}

/** `done` holds the checks that have their mark, as one variable may hold several components' fixtures. */
export function markInSpecs(
  analysis: Analysis,
  plan: Plan,
  subject: ts.Node,
  component: Class,
  done: Set<ts.Node>,
): void {
  const view = analysis.views.get(component);
  if (!view?.accesses.some(({ isInListener }) => !isInListener)) return;
  for (const check of laterChecksOf(analysis, component)) {
    if (done.has(check)) continue;
    done.add(check);
    const edit = plan.edit(subject, check);
    const fixture = check.getText().replace(/\s*\.detectChanges[^]*/, '');
    const mark = `${fixture}.componentRef.injector.get(${edit.use({ name: 'ChangeDetectorRef', from: '@angular/core' })}).markForCheck()`;
    const holder = statementOf(check);
    if (holder === check.parent && siblingsOf(holder)) {
      const isOnOwnLine = edit.file.text.slice(holder.pos, holder.getStart()).includes('\n');
      edit.insert(
        holder.getStart(),
        isOnOwnLine ? `${mark}${edit.semicolon}\n${edit.indentAt(holder.getStart())}` : `${mark}; `,
      );
    } else {
      const isStatement = ts.isExpressionStatement(check.parent);
      edit.insert(check.getStart(), `{ ${mark}; `);
      edit.insert(isStatement ? check.parent.end : check.end, isStatement ? ' }' : '; }');
    }
  }
}
