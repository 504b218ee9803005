import { strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { type Named, usesTypeSuffixes } from '../workspace/conventions';
import type { Project } from '../workspace/project';

/** What the templates import, declare or take from the global scope, and a model would therefore hide. */
const TAKEN = new Set(
  `Array Change Component Date DestroyRef Error HttpClient HttpErrorResponse HttpTestingController
  Injectable Injector Map Math Number Object Observable Omit Page PageQuery Pager Partial Pick
  ProgressEvent Promise ReadonlyMap ReadonlySet Record Router Routes Service Set Signal Status
  String Subscription TestBed`.split(/\s+/),
);

export function isTakenName(symbol: string): boolean {
  return TAKEN.has(symbol);
}

/** The type for an item that is called `item`, in kebab case. */
export function itemNames(project: Project, item: string): Named {
  const name = isTakenName(strings.classify(item)) ? `${item}-item` : item;
  return {
    file: usesTypeSuffixes(project) ? `${name}.model` : name,
    symbol: strings.classify(name),
  };
}

export function modelNames(project: Project, collection: string): Named {
  return itemNames(project, singular(collection) || collection);
}
