import ts from 'typescript';
import { type ClassModel, tokenOf } from '../../../model/components/class-model';
import { importOf, isImported } from '../../../model/syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isAssignment,
  methodCall,
  walk,
  withWrappers,
} from '../../../model/syntax/nodes';
import { findDeclaration, referencesTo } from '../../../model/syntax/scope';
import { isSpec } from './codebase';
import { looksUpFromItsPlace } from './dependencies';
import { usedElsewhere } from './mentions';

/** `guard.canActivate(route, state)`. */
export interface SpecCall {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly receiver: ts.Node;
}

/** An instance that a spec takes from `TestBed` or makes with `new`, and all that it does with it. */
export interface Instance {
  readonly creations: readonly (ts.CallExpression | ts.NewExpression)[];
  readonly variable: ts.VariableDeclaration | undefined;
  readonly calls: readonly SpecCall[];
  /** The arguments of `expect(guard).toBeTruthy()`. */
  readonly existenceChecks: readonly ts.Node[];
}

/** Whether an injector can hand the function just what `new` handed the class. */
function takesAllAsArguments({ fields }: ClassModel): boolean {
  const injected = [...fields.values()].filter((field) => tokenOf(field));
  const tokens = injected.flatMap((field) => tokenOf(field) ?? []);
  return (
    injected.every((field) => ts.isParameter(field) && !looksUpFromItsPlace(field)) &&
    new Set(tokens.map((token) => token.getText())).size === tokens.length &&
    tokens.every(
      (token) =>
        ts.isIdentifier(token) &&
        !/^(DestroyRef|EnvironmentInjector)$/.test(importOf(token)?.name ?? ''),
    )
  );
}

function creationAt(
  model: ClassModel,
  mention: ts.Node,
): Instance['creations'][number] | undefined {
  const { parent } = mention;
  if (ts.isNewExpression(parent) && parent.expression === mention)
    return takesAllAsArguments(model) && !parent.arguments?.some(ts.isSpreadElement)
      ? parent
      : undefined;
  const call = callReceiving(mention);
  const { receiver, name } = (call && methodCall(call)) ?? {};
  const isFromTestBed =
    receiver && isImported(receiver, '@angular/core/testing', 'TestBed') && name === 'inject';
  return isFromTestBed && call?.arguments.length === 1 ? call : undefined;
}

/** The variable that the value is given to, in a statement that does nothing else. */
function variableGiven(value: ts.Node): ts.VariableDeclaration | undefined {
  const { parent } = withWrappers(value);
  const isStatement =
    isAssignment(parent) &&
    ts.isExpressionStatement(parent.parent) &&
    ts.isBlock(parent.parent.parent);
  const variable =
    isStatement && ts.isIdentifier(parent.left) ? findDeclaration(parent.left) : parent;
  const isAlone =
    variable &&
    ts.isVariableDeclaration(variable) &&
    ts.isIdentifier(variable.name) &&
    ts.isVariableStatement(variable.parent.parent) &&
    variable.parent.parent.declarationList.declarations.length === 1 &&
    !variable.parent.parent.modifiers;
  return isAlone ? variable : undefined;
}

function awaits(call: ts.CallExpression): boolean {
  let found = false;
  for (const argument of call.arguments)
    walk(argument, (node) => !(found ||= ts.isAwaitExpression(node)));
  return found;
}

function instanceOf(
  creations: Instance['creations'],
  variable: Instance['variable'],
  methods: readonly string[],
): Instance {
  const calls: SpecCall[] = [];
  const existenceChecks: ts.Node[] = [];
  const isSet = ({ parent }: ts.Node): boolean =>
    creations.some((creation) => withWrappers(creation).parent === parent);
  const other = creations.find((creation) => creation.kind !== creations[0]?.kind);
  if (other) throw usedElsewhere(other);
  if (variable?.initializer && !isSet(variable.initializer)) throw usedElsewhere(variable);
  for (const use of variable ? referencesTo(variable).filter((one) => !isSet(one)) : creations) {
    const access = accessOn(use);
    const method = (access && accessedName(access)) ?? '';
    const call = access && callOf(access);
    const check = callReceiving(use);
    const isExistenceCheck =
      variable && check && /^expect\(\w+\)\s*\.toBe(Truthy|Defined)$/.test(check.parent.getText());
    if (call && methods.includes(method) && !awaits(call))
      calls.push({ call, method, receiver: access.expression });
    else if (isExistenceCheck) existenceChecks.push(use);
    else throw usedElsewhere(use);
  }
  return { creations, variable, calls, existenceChecks };
}

/**
 * Explains mentions that would keep a class: specs that get an instance and call `methods` on it.
 * Throws any other mention, and any other use of such an instance.
 */
export function instancesIn(
  model: ClassModel,
  mentions: readonly ts.Node[],
  methods: readonly string[],
): Instance[] {
  const inApp = mentions.find((mention) => !isSpec(mention));
  if (inApp) throw usedElsewhere(inApp);
  const annotations = mentions.filter(({ parent }) => ts.isTypeReferenceNode(parent));
  const groups = new Map<ts.Node, Instance['creations']>();
  for (const mention of mentions.filter((one) => !annotations.includes(one))) {
    const creation = creationAt(model, mention);
    if (!creation) throw usedElsewhere(mention);
    const key = variableGiven(creation) ?? creation;
    groups.set(key, [...(groups.get(key) ?? []), creation]);
  }
  const stray = annotations.find(
    ({ parent }) => !ts.isVariableDeclaration(parent.parent) || !groups.has(parent.parent),
  );
  if (stray) throw usedElsewhere(stray);
  return [...groups].map(([key, creations]) =>
    instanceOf(creations, ts.isVariableDeclaration(key) ? key : undefined, methods),
  );
}
