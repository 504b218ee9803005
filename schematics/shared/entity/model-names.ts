import { strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { type Named, usesTypeSuffixes } from '../workspace/conventions';
import type { Project } from '../workspace/project';

/** What a store's files import, declare or take from the global scope. A released list: it decides file names. */
export const TAKEN_IN_STORE = `Array Change Date DestroyRef HttpClient HttpErrorResponse
  HttpTestingController Injectable Map Math Number Observable Omit Partial ProgressEvent Promise
  ReadonlyMap ReadonlySet Service Set Status Subscription TestBed`.split(/\s+/);

export const TAKEN_BY_PAGING = ['Page', 'PageQuery'];

/** The same for all of a feature's files. A model of that name would hide it. */
const TAKEN = [
  ...TAKEN_IN_STORE,
  ...TAKEN_BY_PAGING,
  ...`ActivatedRoute Component Data Error Event Injector ListQuery Location Object Opened Pager Pick
  Record Router Routes Signal String`.split(/\s+/),
];

export function isTakenName(symbol: string): boolean {
  return TAKEN.includes(symbol);
}

/** The type for an item that is called `item`, in kebab case. */
export function itemNames(project: Project, item: string, taken = TAKEN): Named {
  const name = taken.includes(strings.classify(item)) ? `${item}-item` : item;
  return {
    file: usesTypeSuffixes(project) ? `${name}.model` : name,
    symbol: strings.classify(name),
  };
}

export function modelNames(project: Project, collection: string, taken = TAKEN): Named {
  return itemNames(project, singular(collection) || collection, taken);
}
