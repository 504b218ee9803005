// Which of a form's state a view can be told about, and by what.
import ts from 'typescript';
import { bindingOf } from '../../../model/components/bindings';
import { classOfThis } from '../../../model/syntax/members';
import {
  assignmentsAmong,
  hasModifier,
  methodCall,
  returnedExpressions,
  unwrap,
} from '../../../model/syntax/nodes';
import { isSpec } from '../../shared/migration/codebase';
import type { Facts } from './facts';
import type { Source } from './flows/paths';
import { type Types, packageOf } from './types';
import { isOnThis } from './uses';
import type { Index } from './workspace-index';

/** A change to a form that emits no event. */
export const SILENT_CHANGE = '[silent]';
/** A change to `touched` or `dirty`. A group reports only the first among its controls. */
export const FLAG_CHANGE = '[flag]';

export const FLAGS = /^((un)?touched|dirty|pristine)$/;
export const STATUS = /^((in)?valid|pending|status|(dis|en)abled|submitted)$/;
const CONTENT = /^(value|getRawValue|errors|(has|get)Error|controls|length|at|contains)$/;
const CHANGING =
  /^((set|patch)Value|reset(Form)?|setErrors|updateValueAndValidity|(dis|en)able|mark(All)?As\w+|(add|set|remove)Control|push|insert|removeAt|clear)$/;

/** A form that a class makes, and whose `events` it can therefore listen to for good. */
export interface OwnForm {
  readonly field: ts.PropertyDeclaration;
  /** The property that has the form, if the field holds an object around it. */
  readonly property?: string;
  /** The field itself if it has an initializer, and each statement that assigns it. */
  readonly creations: readonly ts.Node[];
}

export function isReported(name: string): boolean {
  return [FLAGS, STATUS, CONTENT].some((names) => names.test(name));
}

/** For a call that may change a form, the kinds of change that its `events` leave out. */
export function formChangeAt(types: Types, node: ts.Node): string[] | undefined {
  const method = methodCall(node);
  if (!method || !ts.isCallExpression(node) || !CHANGING.test(method.name)) return undefined;
  const type = types.at(method.receiver);
  const isOnForm = type
    ? types.declarationsOf(type, method.name).some((one) => packageOf(one) === '@angular/forms')
    : !/^(push|insert|clear)$/.test(method.name);
  if (!isOnForm) return undefined;
  const isSilent = node.arguments.some(
    (given) =>
      ['emitEvent', 'onlySelf'].some((option) => types.ofProperty(types.at(given), option)) &&
      !/^\{\s*emitEvent: true,?\s*\}$/.test(given.getText()),
  );
  return [
    ...(isSilent ? [SILENT_CHANGE] : []),
    ...(method.name.startsWith('mark') ? [FLAG_CHANGE] : []),
  ];
}

/** A spec's stand-in for the service may give no form, and so no `events`. */
function isMockedFor({ codebase }: Index, code: ts.Node, service: string): boolean {
  const name = classOfThis(code)?.name;
  const standIn = new RegExp(`(provide:|Mock\\w*\\()\\s*${service.replaceAll('$', '\\$')}\\b`);
  return (
    !!name &&
    codebase.mentionsOf(name).some((one) => isSpec(one) && standIn.test(one.getSourceFile().text))
  );
}

function isCreation(index: Index, value: ts.Expression, depth = 0): boolean {
  const node = unwrap(value);
  if (!ts.isCallExpression(node)) return ts.isNewExpression(node);
  const method = methodCall(node);
  const maker = method && index.types.at(method.receiver)?.getSymbol()?.name;
  if (maker && isMockedFor(index, node, maker)) return false;
  if (maker?.endsWith('FormBuilder')) return true;
  const results = index.targets.functionsOf(node.expression).flatMap(returnedExpressions);
  return (
    depth < 2 && results.length > 0 && results.every((one) => isCreation(index, one, depth + 1))
  );
}

/** Nothing, if the field may hold an object that the class did not make. */
function creationsOf(index: Index, field: ts.PropertyDeclaration): ts.Node[] | undefined {
  const { uses } = index;
  const assignments = assignmentsAmong(uses.inCode(field).filter(ts.isExpression));
  const isOwn =
    !bindingOf(field) &&
    !hasModifier(field, ts.ModifierFlags.Static) &&
    index.targets.withOverrides([field]).length === 1 &&
    !uses.inTemplates(field).some(({ write }) => write) &&
    (!field.initializer || isCreation(index, field.initializer)) &&
    assignments.every(
      ({ left, right, parent }) =>
        isOnThis(left) &&
        ts.isExpressionStatement(parent) &&
        ts.isBlock(parent.parent) &&
        isCreation(index, right),
    );
  const creations = [
    ...(field.initializer ? [field] : []),
    ...assignments.map(({ parent }) => parent),
  ];
  return isOwn && creations.length > 0 ? creations : undefined;
}

/** The form that a place in a field's value belongs to. */
export function ownFormAt(facts: Facts, { node, path }: Source): OwnForm | undefined {
  const { types } = facts;
  if (!ts.isPropertyDeclaration(node)) return undefined;
  const type = types.at(node);
  const property = types.isForm(type) ? undefined : (path[0] ?? '');
  const holdsForm =
    property === undefined ||
    (types.isForm(types.known(types.ofProperty(type, property))) &&
      types
        .declarationsOf(type, property)
        .every((one) => ts.getCombinedModifierFlags(one) & ts.ModifierFlags.Readonly));
  const creations = holdsForm ? creationsOf(facts, node) : undefined;
  return creations && { field: node, property, creations };
}

/** Such a field stays plain, since the code that listens to it reads it as it is. */
export function mayHoldOwnForm(facts: Facts, node: ts.Node): boolean {
  const names =
    facts.types
      .at(node)
      ?.getProperties()
      .map(({ name }) => name) ?? [];
  return names.some((name) => ownFormAt(facts, { node, path: [name] }));
}
