import ts from 'typescript';
import { isInstalled } from '../../model/project/file-system';
import { hasWord } from '../../model/project/text-index';
import { memoize } from '../../model/syntax/memoize';
import { callOf, holderOf, isFunction, methodCall, unwrap, walk } from '../../model/syntax/nodes';
import { findDeclaration, isGlobal } from '../../model/syntax/scope';
import { isSpec } from '../shared/migration/codebase';
import { isMember } from '../shared/migration/members';
import { expressionOf } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { isMadeByAngular } from './owners';

/** The names of functions that go through all fields of their arguments, however deep. */
const WALKERS =
  /clone|deep|equal|stringify|seriali[sz]e|Called\w*With|Snapshot$|^(copy|post|put|patch|postMessage|(push|replace)State|navigate(ByUrl)?|toContain|toMatchObject)$/i;

/** A value whose fields some code goes through. */
interface Walked {
  readonly value: ts.Expression;
  readonly isDeep: boolean;
}

/** For each class or interface, a value that has one and is walked. */
type Findings = Map<ts.Node, ts.Node>;

function walkedIn(file: ts.SourceFile): Walked[] {
  const found: Walked[] = [];
  walk(file, (node) => {
    if (ts.isForInStatement(node)) found.push({ value: node.expression, isDeep: false });
    if (!ts.isCallExpression(node)) return;
    const method = methodCall(node);
    const name = method?.name ?? (ts.isIdentifier(node.expression) ? node.expression.text : '');
    const isDeep = WALKERS.test(name);
    if (
      isDeep ||
      (/^(keys|values|entries)$/.test(name) && method && isGlobal(method.receiver, 'Object'))
    )
      found.push(...node.arguments.map((value) => ({ value, isDeep })));
  });
  return found;
}

/** What callers pass for a parameter whose type says nothing, as in `save(value: unknown)`. */
function argumentsFor({ codebase, members }: Analysis, value: ts.Expression): ts.Expression[] {
  const parameter = ts.isIdentifier(value) ? findDeclaration(value) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !isFunction(parameter.parent)) return [];
  if (codebase.checker.getTypeAtLocation(parameter).getProperties().length > 0) return [];
  const holder = holderOf(parameter.parent);
  const name = ts.getNameOfDeclaration(holder);
  const callees = isMember(holder)
    ? members.usesInApp(holder).map(({ node }) => node)
    : name && ts.isIdentifier(name)
      ? codebase.mentionsOf(name).map(expressionOf)
      : [];
  const index = parameter.parent.parameters.indexOf(parameter);
  return callees.flatMap((callee) =>
    isSpec(callee) ? [] : (callOf(callee)?.arguments[index] ?? []),
  );
}

/** The types of what a value of this type holds. Of a package's types, only the arguments count. */
function partsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const declaration = type.getSymbol()?.declarations?.[0];
  if (declaration && isMadeByAngular(declaration)) return [];
  const isOwn = declaration && !isInstalled(declaration.getSourceFile().fileName);
  const fields = isOwn
    ? type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property)
    : [];
  const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return [
    ...(isReference ? checker.getTypeArguments(type as ts.TypeReference) : []),
    ...(type.aliasTypeArguments ?? []),
    ...checker.getIndexInfosOfType(type).map((index) => index.type),
    ...fields.map((field) => checker.getTypeOfSymbol(field)),
  ];
}

function findingsIn(analysis: Analysis, files: readonly ts.SourceFile[]): Findings {
  const { checker } = analysis.codebase;
  const findings: Findings = new Map();
  const opened = new Set<ts.Type>();
  const note = (type: ts.Type, walked: Walked, depth: number): void => {
    const known = checker.getBaseConstraintOfType(type) ?? type;
    for (const one of known.isUnionOrIntersection() ? known.types : [known]) {
      const declaration = one.getSymbol()?.declarations?.[0];
      if (declaration && !findings.has(declaration)) findings.set(declaration, walked.value);
      // A generic type can make new types without end.
      if (!walked.isDeep || opened.has(one) || depth > 12) continue;
      opened.add(one);
      for (const part of partsOf(checker, one)) note(part, walked, depth + 1);
    }
  };
  const queue = files.flatMap(walkedIn);
  const queued = new Set<ts.Node>();
  for (const walked of queue) {
    const value = unwrap(walked.value);
    note(checker.getTypeAtLocation(value), walked, 0);
    for (const given of argumentsFor(analysis, value).filter((one) => !queued.has(one))) {
      queued.add(given);
      queue.push({ ...walked, value: given });
    }
  }
  return findings;
}

const findingsInApp = memoize((analysis: Analysis): Findings =>
  findingsIn(
    analysis,
    analysis.codebase.files.filter((file) => !isSpec(file)),
  ),
);

/**
 * Where an instance may be copied, compared or serialised field by field. A signal is a function:
 * a copy shares it, JSON drops it, and no two are equal.
 */
export function copyOf(analysis: Analysis, owner: ts.ClassLikeDeclaration): ts.Node | undefined {
  const { codebase, members } = analysis;
  const family = members.familyOf(owner);
  const contracts = family
    .flatMap((node) => members.contractsOf(node))
    .flatMap((type) => type.getSymbol()?.declarations ?? []);
  const specs = codebase.files.filter(
    (file) => isSpec(file) && family.some(({ name }) => name && hasWord(file.text, name.text)),
  );
  return [...findingsInApp(analysis), ...findingsIn(analysis, specs)].find(
    ([type]) =>
      [...family, ...contracts].some((node) => node === type) ||
      (ts.isClassLike(type) && members.familyOf(type).includes(owner)),
  )?.[1];
}
