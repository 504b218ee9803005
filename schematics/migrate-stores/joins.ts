import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { asCallTo } from '../../model/syntax/imports';
import { isMemberAccess } from '../../model/syntax/nodes';

/** A `combineLatest`, as one of its inputs sees it. */
export interface Join {
  readonly call: ts.CallExpression;
  readonly inputs: readonly ts.Expression[];
  /** Their keys, if they are given as an object. */
  readonly keys: readonly string[] | undefined;
  readonly input: ts.Expression;
}

/** The `combineLatest` that is given the stream. */
export function joinOf(input: ts.Expression): Join | undefined {
  const { parent } = input;
  const list = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  const isList = ts.isArrayLiteralExpression(list) || ts.isObjectLiteralExpression(list);
  const call = asCallTo(isList ? list.parent : parent, 'rxjs', 'combineLatest');
  if (
    !call ||
    call.typeArguments ||
    (isList ? call.arguments.length > 1 : call.arguments.length < 2)
  )
    return undefined;
  if (!ts.isObjectLiteralExpression(list)) {
    const inputs = ts.isArrayLiteralExpression(list) ? list.elements : call.arguments;
    return { call, inputs, keys: undefined, input };
  }
  const entries = list.properties.filter(ts.isPropertyAssignment);
  const keys = entries.map(({ name }) => name.getText());
  return entries.length === list.properties.length && !keys.some((key) => key.startsWith('['))
    ? { call, inputs: entries.map(({ initializer }) => initializer), keys, input }
    : undefined;
}

export function unmatchedInput(input: ts.Node): Obstacle {
  return new Obstacle('`combineLatest` joins it with a stream that gets no signal', input);
}

/** A join becomes a `computed` only if all its inputs get a signal, which no single subject can tell. */
export class Joins {
  /** Those that were followed since this was last cleared. */
  readonly met = new Map<ts.Node, Join>();
  readonly declined = new Map<ts.Node, Obstacle>();

  /** Throws if the join is known to stay a stream. */
  enter(join: Join): void {
    const foreign = join.inputs.find(
      (input) => !isMemberAccess(ts.isCallExpression(input) ? input.expression : input),
    );
    if (foreign) throw unmatchedInput(foreign);
    this.met.set(join.call, join);
    const obstacle = this.declined.get(join.call);
    if (obstacle) throw obstacle;
  }
}
