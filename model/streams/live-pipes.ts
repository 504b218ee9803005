import ts from 'typescript';
import { ownerAt } from '../components/owners';
import { mentionsOf } from '../flow/callers';
import { functionReturning } from '../flow/destinations';
import type { Resolver } from '../project/resolver';
import { isFedByRxMethod } from '../signals/signal-stores';
import { importOf, isImported } from '../syntax/imports';
import { classOfThis } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import { holderOf, isFunction, methodCall, unwrap } from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';
import { knownStream } from './library-streams';
import { roleOf } from './operators';
import { pathsToConsumers, stagesOf } from './pipelines';
import { rxjsNameOf } from './stream-errors';
import { MAX_OPERATORS, Streams } from './streams';
import { isSubject } from './subjects';

/** A pipe, and what is known of how long values go through it. */
export interface LivePipe {
  /** Nothing, for the values that an `rxMethod` is called with. */
  readonly source: ts.Expression | undefined;
  readonly operators: readonly ts.Expression[];
  /** For each consumer that stays subscribed, the operators between the pipe and it. */
  readonly paths: () => readonly (readonly ts.Expression[])[];
  /** Whether more values may come out of the source and these operators for as long as the owner lives. */
  readonly keepsEmitting: (operators: readonly ts.Expression[]) => boolean;
  /** Whether a stream that is written in the pipe completes. */
  readonly isFinite: (stream: ts.Expression) => boolean;
}

/** These end a stream with its owner. Until then it keeps emitting. */
const RELEASES = ['takeUntil', 'takeUntilDestroyed', 'untilDestroyed'];

function isRelease(operator: ts.Expression): boolean {
  return RELEASES.includes(rxjsNameOf(operator) ?? lastNameOf(operator) ?? '');
}

/** What a lasting stream is flattened into or joined with cannot shorten it, known or not. */
function onlyAdds(operator: ts.Expression): boolean {
  return ['flattens', 'joins', 'listens'].includes(roleOf(rxjsNameOf(operator) ?? '') ?? '');
}

function keepsEmittingIn(
  streams: Streams,
  source: ts.Expression,
  operators: readonly ts.Expression[],
): boolean {
  const applied: ts.Expression[] = [];
  const lasts = (): boolean =>
    ['endless', 'owned'].includes(streams.lifetimeOf(source, applied).kind);
  let isLasting = lasts();
  for (const operator of operators) {
    if (isRelease(operator) || (isLasting && onlyAdds(operator))) continue;
    applied.push(operator);
    isLasting = lasts();
  }
  return isLasting;
}

function neverEnds(operator: ts.Expression): boolean {
  if (isRelease(operator)) return true;
  const imported = ts.isCallExpression(operator) ? importOf(operator.expression) : undefined;
  if (imported?.module !== 'rxjs') return imported?.module.startsWith('@ngrx/') ?? false;
  return imported.name !== 'pipe' && !['ends', 'opaque'].includes(roleOf(imported.name) ?? '');
}

/** The function whose first parameter `source` is, if it returns `pipe`: an operator of the app's own. */
function operatorAround(pipe: ts.Node, source: ts.Expression): ts.Node | undefined {
  const fn = functionReturning(pipe);
  const parameter = ts.isIdentifier(source) ? findDeclaration(source) : undefined;
  return parameter && fn?.parameters[0] === parameter ? fn : undefined;
}

/** A field such as `search = (text$: Observable<string>) => …`, which only a template can hand to a typeahead. */
function isGivenByTemplate(operator: ts.Node): boolean {
  if (!isFunction(operator) || !ts.isPropertyDeclaration(holderOf(operator))) return false;
  return ownerAt(operator)?.kind === 'component' && mentionsOf(operator).length === 0;
}

/** A call of `stream.pipe(…)`, or of the `pipe(…)` that an `rxMethod` is given. */
export function livePipeOf(resolver: Resolver, pipe: ts.CallExpression): LivePipe | undefined {
  if (pipe.arguments.length > MAX_OPERATORS) return undefined;
  const endless = {
    paths: () => [[]],
    keepsEmitting: (operators: readonly ts.Expression[]) => operators.every(neverEnds),
    isFinite: (stream: ts.Expression) =>
      ts.isArrayLiteralExpression(stream) ||
      ['of', 'EMPTY'].includes(rxjsNameOf(stagesOf(resolver, stream).source) ?? ''),
  };
  if (isImported(pipe.expression, 'rxjs', 'pipe')) {
    const operators = pipe.arguments.map(unwrap);
    return isFedByRxMethod(pipe) ? { ...endless, source: undefined, operators } : undefined;
  }
  if (methodCall(pipe)?.name !== 'pipe') return undefined;

  const stages = stagesOf(resolver, pipe);
  const { source } = stages;
  const operator = operatorAround(pipe, source);
  if (operator && (isFedByRxMethod(operator) || isGivenByTemplate(operator)))
    return { ...endless, ...stages };

  const paths = (): ts.Expression[][] => pathsToConsumers(pipe);
  const holder = classOfThis(pipe);
  if (!holder) {
    const method = methodCall(source);
    const service = resolver.importedClassOf(method?.receiver ?? source);
    const lasts =
      knownStream(service, method?.name ?? '') === 'endless' || isSubject(resolver, source);
    return lasts ? { ...endless, ...stages, paths } : undefined;
  }
  // Root services and effects have the same bugs, so any class will do as the owner.
  const streams = (): Streams =>
    Streams.for(resolver, ownerAt(pipe) ?? { node: holder, kind: 'service' });
  return {
    ...stages,
    paths,
    keepsEmitting: (operators) => keepsEmittingIn(streams(), source, operators),
    isFinite: (stream) => streams().lifetimeOf(stream).kind === 'ends',
  };
}
