import type ts from 'typescript';
import { Evaluator } from './evaluator';
import type { Resolver } from './resolver';

/** The text of a string that is put together from constants alone. */
export function constantText(resolver: Resolver, expression: ts.Expression): string | undefined {
  return new Evaluator(resolver).stringOf(expression);
}
