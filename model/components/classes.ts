import ts from 'typescript';
import { importOf } from '../syntax/imports';
import { memoize } from '../syntax/memoize';
import { propertyValue } from '../syntax/nodes';

export type AngularKind = 'component' | 'directive' | 'pipe' | 'service' | 'module';

export interface AngularClass {
  readonly kind: AngularKind;
  readonly decorator: string;
  /** The decorator's argument. */
  readonly metadata: ts.Expression | undefined;
}

/** The hooks that only components and directives have, in the order of their first call. */
export const VIEW_HOOKS = [
  'ngOnChanges',
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
];

const KINDS = new Map<string, AngularKind>([
  ['Component', 'component'],
  ['Directive', 'directive'],
  ['Pipe', 'pipe'],
  ['Injectable', 'service'],
  ['Service', 'service'],
  ['NgModule', 'module'],
]);

/** The calls that decorate `node`, each by its name in `@angular/core`. */
export function angularDecorators(node: ts.Node): Map<string, ts.CallExpression> {
  const calls = new Map<string, ts.CallExpression>();
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  for (const { expression } of decorators ?? []) {
    if (!ts.isCallExpression(expression)) continue;
    const imported = importOf(expression.expression);
    if (imported?.module === '@angular/core') calls.set(imported.name, expression);
  }
  return calls;
}

export const angularClassOf = memoize((node: ts.ClassLikeDeclaration): AngularClass | undefined => {
  for (const [name, call] of angularDecorators(node)) {
    const kind = KINDS.get(name);
    if (kind) return { kind, decorator: name, metadata: call.arguments[0] };
  }
  return undefined;
});

/** An option of the class's Angular decorator, such as `selector`. */
export function metadataOf(node: ts.Node, key: string): ts.Expression | undefined {
  return ts.isClassLike(node) ? propertyValue(angularClassOf(node)?.metadata, key) : undefined;
}

/** Whether a member has a decorator that is not Angular's, and so may do anything. */
export function hasOtherDecorator(member: ts.Declaration | undefined): boolean {
  const decorators = member && ts.canHaveDecorators(member) ? ts.getDecorators(member) : undefined;
  return !!member && !!decorators && decorators.length > angularDecorators(member).size;
}
