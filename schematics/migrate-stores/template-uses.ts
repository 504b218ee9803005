import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { isSpec } from '../shared/migration/codebase';
import { placeIn } from '../shared/migration/template-place';
import type { Analysis } from './analysis';
import type { Holder } from './holders';
import { nameOf } from '../shared/migration/members';
import { forbidsNeedlessChecks, hidesPipeTypes, meetsDemand } from './template-types';
import type { TemplateUse } from './templates';

/** A use in a template that a signal can take over. Positions are in the template's text. */
export interface Binding extends TemplateUse {
  /** `items$ | async`, `items$.value` or `items$.next(`. */
  readonly kind: 'pipe' | 'read' | 'write';
  /** What is replaced. Only a pipe's stretch has the receiver in it. */
  readonly start: number;
  readonly end: number;
  /** The signal is what a method returns. */
  readonly isMethod: boolean;
  /** The pipe hid a type that the call must hide too. */
  readonly needsAny: boolean;
}

const PIPE = /^(\s*\(\s*\))?\s*\|\s*async\b(?!\s*:)/;
const READ = /^[?!]?\.(value(?![\w$]|\s*=[^=])|getValue\(\s*\))/;
const WRITE = /^[?!]?\.next(?=\(\s*[^\s)])/;

export function obstacleAt({ template, read }: TemplateUse, reason: string): Obstacle {
  return new Obstacle(`${reason} (${placeIn(template, read.start)})`);
}

/** The template's text after the member's name. */
export function tailOf({ template, read }: TemplateUse): string {
  return template.text.slice(read.start + read.name.length);
}

export function isWrite(use: TemplateUse): boolean {
  return WRITE.test(tailOf(use));
}

/** A template narrows `.value` after a check, and not a call. */
function mayBeNarrowed(use: TemplateUse, type: ts.Type): boolean {
  const spelled = use.template.text.split(`${use.read.name}.value`).length - 1;
  return spelled > 1 && type.isUnion() && !(type.flags & ts.TypeFlags.Boolean);
}

/** Throws unless a signal of this type can take the use over, so that it compiles and shows the same. */
export function bindingOf(
  { codebase }: Analysis,
  { member, isLate }: Holder,
  use: TemplateUse,
  type: ts.Type,
): Binding {
  const { template, read } = use;
  const { source, text } = template;
  const { piped } = read;
  const name = nameOf(member);
  const refuse = (reason: string): Obstacle => obstacleAt(use, reason);
  if (!use.isCertain) throw refuse(`a template's \`${name}\` may or may not be this one`);
  if (template.components.some(isSpec) && !piped)
    throw refuse(`a spec's template uses \`${name}\``);
  if (piped?.isOptional || (isLate && read.path?.length !== 0))
    throw refuse('it may be missing where it is used');
  if (read.isTranslated) throw refuse('editing an `i18n` message would change its id');
  const hasEscapes = typeof source !== 'string' && source.getText().includes('\\');
  if (hasEscapes || !text.startsWith(name, read.start))
    throw refuse('escapes hide where the template uses it');

  const kind = piped ? 'pipe' : isWrite(use) ? 'write' : 'read';
  const [tail] = { pipe: PIPE, read: READ, write: WRITE }[kind].exec(tailOf(use)) ?? [];
  if (tail === undefined || (piped?.isCall ?? false) !== ts.isMethodDeclaration(member))
    throw refuse(`a template uses \`${name}\` without \`| async\``);
  if (tail.endsWith('.value') && mayBeNarrowed(use, type))
    throw refuse('a check may narrow the type of `.value`, which a call would lose');
  if (piped && forbidsNeedlessChecks(codebase, template))
    throw refuse('`extendedDiagnostics` makes a `?.` or `??` that is no longer needed an error');
  const needsAny =
    !!piped &&
    !read.isInBody &&
    hidesPipeTypes(codebase, template) &&
    !(piped.demand && meetsDemand(codebase, type, piped.demand));
  const end = read.start + name.length + tail.length;
  return {
    ...use,
    kind,
    start: piped?.inputStart ?? read.start,
    end,
    isMethod: piped?.isCall ?? false,
    needsAny,
  };
}
