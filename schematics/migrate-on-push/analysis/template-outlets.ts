import ts from 'typescript';
import { injectedTokenOf } from '../../../model/injection/tokens';
import { methodCall, walk } from '../../../model/syntax/nodes';
import type { Class } from './catalog';
import type { Tools } from './expression-reader';
import { isOnThis } from './uses';

/**
 * Whether a structural directive puts its template into a container other than its own, as one for
 * modals does. A listener in that template then marks the views around that container instead.
 */
export function showsTemplateElsewhere(
  { codebase, catalog, types }: Tools,
  directive: Class,
): boolean {
  const { resolver } = codebase;
  const isOwnContainer = (container: ts.Expression): boolean => {
    const field = isOnThis(container) ? resolver.declarationOf(container) : undefined;
    return !!field && injectedTokenOf(field)?.getText() === 'ViewContainerRef';
  };
  return resolver.remember(showsTemplateElsewhere, directive, () => {
    let isElsewhere = false;
    for (const owner of catalog
      .lineageOf(directive)
      .filter((one) => one.getText().includes('TemplateRef')))
      walk(owner, (node) => {
        const method = methodCall(node);
        if (!method || !ts.isCallExpression(node) || isOnThis(node.expression)) return;
        isElsewhere ||=
          !isOwnContainer(method.receiver) &&
          node.arguments.some((given) => types.at(given)?.getSymbol()?.name === 'TemplateRef');
      });
    return isElsewhere;
  });
}
