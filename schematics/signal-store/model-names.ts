import { strings } from '@angular-devkit/schematics';
import { singular } from 'pluralize';
import { type Named, usesTypeSuffixes } from '../shared/workspace/conventions';
import type { Project } from '../shared/workspace/project';

/** What the templates import or take from the global scope, and a model would therefore hide. */
const TAKEN = new Set([
  'Array',
  'Date',
  'DestroyRef',
  'HttpClient',
  'HttpErrorResponse',
  'HttpTestingController',
  'Injectable',
  'Map',
  'Math',
  'Number',
  'Observable',
  'Omit',
  'Partial',
  'ProgressEvent',
  'Promise',
  'ReadonlyMap',
  'ReadonlySet',
  'Service',
  'Set',
  'Subscription',
  'TestBed',
  'Change',
  'Status',
]);

export function modelNames(project: Project, collection: string): Named {
  const item = singular(collection) || collection;
  const name = TAKEN.has(strings.classify(item)) ? `${item}-item` : item;
  return {
    file: usesTypeSuffixes(project) ? `${name}.model` : name,
    symbol: strings.classify(name),
  };
}
