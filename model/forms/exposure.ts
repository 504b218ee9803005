import ts from 'typescript';
import { functionReturning } from '../flow/destinations';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { usesOfMember } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  accessOn,
  accessedName,
  callOf,
  declaredName,
  isAssignment,
  isMemberAccess,
  isThis,
  methodCall,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import { classesSelecting } from '../templates/references';
import { templateOf } from '../templates/templates';
import { type Class, type Control, type ControlReader, type Holder, familiesOf } from './controls';

/** Who else gets hold of a control: nobody, the app's code, or a package, which may add anything. */
export type Exposure = 'none' | 'app' | 'package';

/** The inputs that are known to leave a group's children alone. */
const READING_INPUTS = /^(form(Control|Array)|stepControl|ngIf|ngForOf)$/;
/** By its name, a function that only looks at a form, such as `dirtyCheck`. */
const READING_FUNCTION = /^(is|has|mark|dirty|validate|watch|observe)([A-Z]|$)/;
const CHILD_PATH = String.raw`(?:[?!]*\.(?:get\([^)]*\)|at\([^)]*\)|controls(?:\.\w+|\[[^\]]*\])?))*!?`;

function exposureInTemplate(resolver: Resolver, owner: Class, name: string): Exposure[] {
  const { files } = resolver.modules;
  const text = templateOf(files, owner)?.text ?? '';
  const path = withSlashes(owner.getSourceFile().fileName);
  const isOwn = (word: string): boolean => classesSelecting(files, path, word).length > 0;
  const word = String.raw`(?:this\.)?${name.replaceAll('$', '\\$')}(?:\(\))?`;
  const bindings = new RegExp(
    String.raw`\[\(?(\w+)\)?\]=["']\s*${word}(${CHILD_PATH})\s*["']`,
    'g',
  );
  const bound = [...text.matchAll(bindings)].map(({ 1: input = '', 2: child, index }): Exposure => {
    const tag = /^<([\w-]+)/.exec(text.slice(text.lastIndexOf('<', index), index))?.[1] ?? '';
    if (READING_INPUTS.test(input)) return 'none';
    if (input === 'formGroup') return tag.includes('-') && isOwn(tag) ? 'app' : 'none';
    return child || isOwn(tag.includes('-') ? tag : input) ? 'app' : 'package';
  });
  // As an argument, in a template's context, or under another name.
  const passed = new RegExp(
    String.raw`(?:\w\(|[,:]|@let \w+ =)\s*${word}\s*[,;)}]|\b${word};? as `,
  );
  return passed.test(text) ? [...bound, 'app'] : bound;
}

/** `form.get('a')` for `form`, and so on outwards while the value is a control or a group's `controls`. */
function outermostControl(use: ts.Expression): ts.Expression {
  const access = accessOn(use);
  const name = access && accessedName(access);
  const isChild = isMemberAccess(use) && accessedName(use) === 'controls' && access;
  if (access && (name === 'controls' || (isChild && !callOf(access))))
    return outermostControl(access);
  const call = access && (name === 'get' || name === 'at') ? callOf(access) : undefined;
  return call ? outermostControl(call) : use;
}

function exposureByCall(resolver: Resolver, call: ts.CallExpression): Exposure {
  const method = methodCall(call);
  const isBuiltIn = method && isGlobal(method.receiver, 'console', 'Object', 'JSON');
  if (isBuiltIn && method.name !== 'assign') return 'none';
  const isKept = /^(push|insert|(add|set|register)Control|emit|next|set)$/.test(method?.name ?? '');
  const isRead = READING_FUNCTION.test(lastNameOf(call) ?? '');
  return isKept || isRead || resolver.functionOf(call.expression) ? 'app' : 'package';
}

export function exposureOf(resolver: Resolver, reader: ControlReader, control: Control): Exposure {
  const found = new Set<Exposure>();
  const seen = new Set<ts.Node | string>();
  const family = [...new Set(familiesOf(control))];

  const followMember = (name: string | undefined): void => {
    if (name === undefined || seen.has(name)) return;
    seen.add(name);
    for (const owner of family) {
      for (const use of usesOfMember(owner, name)) followUse(callOf(use) ?? use);
      for (const exposure of exposureInTemplate(resolver, owner, name)) found.add(exposure);
    }
  };
  const followHolder = (holder: Holder): void => {
    if ('family' in holder) {
      followMember(holder.name);
    } else if (!seen.has(holder)) {
      seen.add(holder);
      referencesTo(holder).forEach(followUse);
    }
  };
  const followUse = (use: ts.Expression): void => {
    const value = outermostControl(use);
    if (value !== use && reader.read(value, control.self)?.every(({ kind }) => kind === 'leaf'))
      return;
    const outer = withWrappers(value);
    const { parent } = outer;
    const fn = functionReturning(outer);
    if (ts.isCallExpression(parent)) found.add(exposureByCall(resolver, parent));
    else if (ts.isVariableDeclaration(parent)) followHolder(parent);
    else if (ts.isPropertyDeclaration(parent)) followMember(declaredName(parent));
    else if (fn && ts.isClassLike(fn.parent)) followMember(declaredName(fn));
    else if (isAssignment(parent) && parent.right === outer) {
      const { left } = parent;
      if (isMemberAccess(left) && isThis(left.expression)) followMember(accessedName(left));
      else found.add('app');
    } else if (
      fn ??
      (ts.isObjectLiteralElement(parent) ||
        ts.isArrayLiteralExpression(parent) ||
        ts.isNewExpression(parent) ||
        ts.isForOfStatement(parent) ||
        (ts.isConditionalExpression(parent) && parent.condition !== outer))
    )
      found.add('app');
  };

  control.holders.forEach(followHolder);
  // A service or a component that lends its form to one class may lend it to others.
  const owners = control.holders.flatMap((holder) =>
    'family' in holder ? [holder.family[0]] : [],
  );
  if (new Set(owners).size > 1) found.add('app');
  return (['package', 'app'] as const).find((one) => found.has(one)) ?? 'none';
}
