import ts from 'typescript';
import { withSlashes } from '../../../model/project/file-system';
import type { Member } from '../../../model/syntax/members';
import { isInlineFunction, unwrap } from '../../../model/syntax/nodes';
import { type TemplateNode, ancestorsOf } from '../../../model/templates/nodes';
import { componentsUsing, componentsWithInline } from '../../../model/templates/templates';
import { createTemplateRule } from '../../create-rule';
import { resolverForTemplate } from '../../resolvers';

interface Call extends Pick<TemplateNode, 'parent'> {
  readonly sourceSpan: { readonly start: number; readonly end: number };
  readonly receiver: { readonly name?: string; readonly receiver?: { readonly type: string } };
}

export default createTemplateRule({
  name: 'template-no-method-call',
  meta: {
    type: 'suggestion',
    docs: {
      description: "Disallow calling a component's method in a binding",
      preset: 'template-strict',
    },
    schema: [],
    messages: {
      methodCall:
        '`{{name}}()` is a method, so it runs each time that this view is checked. Use a `computed()` signal, or a pure pipe if it takes arguments.',
    },
  },
  create(context) {
    const { sourceCode } = context;
    const calls: Call[] = [];
    const locals = new Set<string | undefined>();

    return {
      'Call, SafeCall'(node: Call) {
        const target = node.receiver.receiver?.type;
        if ((target === 'ImplicitReceiver' || target === 'ThisReceiver') && isInBinding(node))
          calls.push(node);
      },
      'Template, Element, LetDeclaration, ForLoopBlock, IfBlockBranch'(node: Declaring) {
        for (const name of namesDeclaredBy(node)) locals.add(name);
      },
      'Program:exit'() {
        if (calls.length === 0) return;
        const path = withSlashes(context.physicalFilename);
        const resolver = resolverForTemplate(context.filename, path, sourceCode.text);
        const { files } = resolver.modules;
        const components = path.endsWith('.html')
          ? componentsUsing(files, path)
          : componentsWithInline(files, path, sourceCode.text);
        if (components.length === 0) return;
        const reported = new Set<number>();
        for (const { receiver, sourceSpan } of calls) {
          const { name } = receiver;
          const isLocal = locals.has(name) && receiver.receiver?.type !== 'ThisReceiver';
          // The bindings of an element with a `*directive` stand in the tree twice.
          if (
            name === undefined ||
            isLocal ||
            reported.has(sourceSpan.start) ||
            !components.every((component) => isMethod(resolver.findMember(component, name)))
          )
            continue;
          reported.add(sourceSpan.start);
          const [start, end] = [
            sourceCode.getLocFromIndex(sourceSpan.start),
            sourceCode.getLocFromIndex(sourceSpan.end),
          ];
          context.report({ loc: { start, end }, messageId: 'methodCall', data: { name } });
        }
      },
    };
  },
});

interface Declaring extends TemplateNode {
  readonly variables?: readonly TemplateNode[];
  readonly references?: readonly TemplateNode[];
  readonly item?: TemplateNode;
  readonly expressionAlias?: TemplateNode | null;
}

function namesDeclaredBy(node: Declaring): (string | undefined)[] {
  const own = node.type === 'LetDeclaration' ? node : (node.item ?? node.expressionAlias);
  return [own, ...(node.variables ?? []), ...(node.references ?? [])].map((local) => local?.name);
}

/** Not in an event handler, a callback or a `track` expression, which do not run on every check. */
function isInBinding(call: Call): boolean {
  const ancestors = ancestorsOf(call);
  return !ancestors.some(
    (node, index) =>
      node.type === 'BoundEvent' ||
      node.type === 'ArrowFunction' ||
      (node.type === 'ForLoopBlock' &&
        (node as { trackBy?: unknown }).trackBy === ancestors[index - 1]),
  );
}

function isMethod(member: Member | undefined): boolean {
  if (!member || ts.isMethodDeclaration(member)) return member !== undefined;
  return (
    ts.isPropertyDeclaration(member) &&
    !!member.initializer &&
    isInlineFunction(unwrap(member.initializer))
  );
}
