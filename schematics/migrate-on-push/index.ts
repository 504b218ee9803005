import type { Rule } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { classOfThis } from '../../model/syntax/members';
import { type Migration, type MigrationOptions, runMigration } from '../shared/migration/run';
import { templateCompiler } from '../shared/migration/template-compiler';
import { Analysis } from './analysis/analysis';
import { type Class, classNameOf, isComponent } from './analysis/catalog';
import { distinctWatches } from './rewrite/form-watches';
import { addMarks, distinctPlaces } from './rewrite/marks';
import { addSignals } from './rewrite/signal-edits';
import { markInSpecs } from './rewrite/specs';
import { switchToOnPush } from './rewrite/strategy';
import { type Decision, closingLines, isSwitched, outcomeOf } from './summary';
import { type Limits, blockedBelow, verdictOn } from './verdicts';

export function migrateOnPush(options: MigrationOptions): Rule {
  return () => {
    const compiler = templateCompiler();
    let known: Analysis | undefined;
    return runMigration('components to switch or to mend', options, (migration) => {
      const { codebase, plan, files, progress } = migration;
      const analysis = (known ??= new Analysis(compiler, codebase, progress));
      const decisions = decide(analysis, migration).filter(({ owner }) =>
        files.includes(owner.getSourceFile()),
      );
      rewrite(analysis, migration, decisions);
      plan.outcomes.push(...decisions.flatMap((decision) => outcomeOf(analysis, decision) ?? []));
      plan.notes.push(...closingLines(analysis, decisions, files));
    });
  };
}

/** A class has two tries: with signals under this subject, and then with marks alone under its own node. */
function firstTryOf(owner: ts.Node): ts.Node {
  return owner.getChildAt(0);
}

function limitsOf({ files, refused }: Migration): Limits {
  const scope = new Set(files);
  return {
    allowsSignals: (owner) => scope.has(owner.getSourceFile()) && !refused.has(firstTryOf(owner)),
    obstacleTo(owner) {
      const reason = refused.get(owner)?.message;
      if (reason !== undefined)
        return { kind: 'edit', cause: 'an edit that failed', reason, at: owner };
      const name = classNameOf(owner);
      return scope.has(owner.getSourceFile())
        ? undefined
        : {
            kind: 'scope',
            cause: name,
            reason: `${name} is outside --project or --path`,
            at: owner,
          };
    },
  };
}

function decide(analysis: Analysis, migration: Migration): Decision[] {
  const limits = limitsOf(migration);
  // A base directive is judged with each class that extends it.
  const views = [...analysis.views.values()].filter(
    ({ owner }) =>
      isComponent(owner) ||
      !!metadataOf(owner, 'selector') ||
      analysis.members.familyOf(owner).length === 1,
  );
  const verdicts = new Map(
    Array.from(migration.progress.through(views, 'views judged'), (view) => [
      view.owner,
      verdictOn(analysis, limits, view),
    ]),
  );
  return [...verdicts.values()].map((verdict) => ({
    ...verdict,
    below: verdict.kind === 'eager' ? blockedBelow(analysis, verdicts, verdict.owner) : new Map(),
  }));
}

function rewrite(
  analysis: Analysis,
  { plan, refused }: Migration,
  decisions: readonly Decision[],
): void {
  const subjectOf = (owner: Class): ts.Node =>
    refused.has(firstTryOf(owner)) ? owner : firstTryOf(owner);
  addSignals(plan, [...new Set(decisions.flatMap(({ signals }) => signals))], ({ parent }) =>
    subjectOf(parent),
  );

  const marks = distinctPlaces(new Set(decisions.flatMap((one) => one.marks)));
  const watches = distinctWatches(decisions.flatMap((one) => one.watches));
  for (const owner of new Set([...marks, ...watches.map(({ after }) => after)].map(classOfThis))) {
    if (!owner) continue;
    addMarks(
      analysis,
      plan.edit(subjectOf(owner), owner),
      owner,
      marks.filter((place) => classOfThis(place) === owner),
      watches.filter(({ after }) => classOfThis(after) === owner),
    );
  }

  const markedChecks = new Set<ts.Node>();
  for (const { owner } of decisions.filter(isSwitched)) {
    switchToOnPush(analysis.codebase, plan, subjectOf(owner), owner);
    markInSpecs(analysis, plan, subjectOf(owner), owner, markedChecks);
  }
}
