import ts from 'typescript';
import { classOfThis } from '../../../model/syntax/members';
import { walk } from '../../../model/syntax/nodes';
import type { Analysis } from './analysis';
import type { Blocker } from './blockers';
import type { Class } from './catalog';
import type { Part } from './changes';
import { DEEP } from './flows/paths';
import type { Reading } from './foreign-state';
import {
  FLAGS,
  FLAG_CHANGE,
  type OwnForm,
  SILENT_CHANGE,
  STATUS,
  formChangeAt,
  isReported,
  ownFormAt,
} from './form-state';
import { feedsOf, marksOnEachValue } from './own-subjects';
import type { Shown } from './shown';
import { isOnThis, isQuery } from './uses';

/** What it takes for a view to learn of changes to the forms and subjects that it shows. */
export interface ReportedState {
  readonly forms: OwnForm[];
  /** The class's own code that changes them, and so must mark the view. */
  readonly changes: ts.Node[];
  /** What no event tells of. It is judged like any change in place. */
  readonly parts: Part[];
  readonly blockers: Blocker[];
}

/**
 * For `#name="ngModel"` and its kin. Angular's `ng-valid` and like classes follow signals, and so
 * refresh this view. A value or an error changes unseen only where code gets hold of the control.
 */
function ofDirective(
  { types, uses, catalog }: Analysis,
  owner: Class,
  name: string,
): Partial<ReportedState> | undefined {
  if (FLAGS.test(name) || STATUS.test(name) || name === 'form' || name === 'control') return {};
  const lineage = catalog.lineageOf(owner);
  const queries = lineage.flatMap(({ members }) => members.filter(isQuery));
  if (!queries.every((query) => uses.inCode(query).every(isOnThis))) return undefined;
  const changes: ts.Node[] = [];
  for (const one of lineage)
    walk(one, (node) => {
      if (formChangeAt(types, node)) changes.push(node);
    });
  return { changes };
}

function ofControl(
  analysis: Analysis,
  { own, others }: Shown,
  { name, receiver }: Reading,
): Partial<ReportedState> | undefined {
  const holders = isReported(name) ? analysis.flows.lastingFrom(receiver.sources) : [];
  const forms = holders
    .flatMap((holder) => ownFormAt(analysis, holder) ?? [])
    .filter(({ field }) => own.has(field) && !others.has(field));
  if (forms.length === 0 || forms.length < holders.length) return undefined;
  const sources = forms.map(({ field, property }) => ({
    node: field,
    path: property ? [property, DEEP] : [DEEP],
  }));
  const unreported = FLAGS.test(name) ? [SILENT_CHANGE, FLAG_CHANGE] : [SILENT_CHANGE];
  return { forms, parts: unreported.map((change) => ({ name: change, type: undefined, sources })) };
}

function ofSubject(
  analysis: Analysis,
  owner: Class,
  field: ts.Declaration,
): Partial<ReportedState> | undefined {
  if (marksOnEachValue(analysis, owner, field)) return {};
  const lineage = analysis.catalog.lineageOf(owner);
  const changes = feedsOf(analysis, field)?.filter((feed) =>
    lineage.some((one) => one === classOfThis(feed)),
  );
  return changes && { changes };
}

export function reportedStateOf(analysis: Analysis, owner: Class, shown: Shown): ReportedState {
  const all: Partial<ReportedState>[] = [
    ...[...shown.subjects].map(
      ([field, blocker]) => ofSubject(analysis, owner, field) ?? { blockers: [blocker] },
    ),
    ...shown.forms.map(
      ([reading, blocker]) =>
        (reading.receiver.foreign
          ? ofDirective(analysis, owner, reading.name)
          : ofControl(analysis, shown, reading)) ?? { blockers: [blocker] },
    ),
  ];
  return {
    forms: all.flatMap(({ forms = [] }) => forms),
    changes: all.flatMap(({ changes = [] }) => changes),
    parts: all.flatMap(({ parts = [] }) => parts),
    blockers: all.flatMap(({ blockers = [] }) => blockers),
  };
}
