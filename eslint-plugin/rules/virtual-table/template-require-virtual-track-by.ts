import {
  type TemplateNode,
  ancestorsOf,
  findAttribute,
  isCdkTable,
  isViewport,
} from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';

export default createTemplateRule({
  name: 'template-require-virtual-track-by',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require `trackBy` on `*cdkVirtualFor` and on a table in a virtual viewport',
      preset: 'template-recommended',
    },
    schema: [],
    messages: {
      loop: 'Without `trackBy`, rows are matched by object identity, so fresh data re-renders every row in view and loses its focus. Add `; trackBy: trackById`.',
      table:
        'Without `trackBy`, rows are matched by object identity, so fresh data re-renders every row in view and loses its focus. Add `[trackBy]="trackById"`.',
    },
  },
  create(context, template) {
    if (!/cdkVirtualFor|cdk-virtual-scroll-viewport/.test(context.sourceCode.text)) return {};

    return {
      Template(node: TemplateNode) {
        const loop = findAttribute(node, 'cdkVirtualForOf');
        if (!loop || findAttribute(node, 'cdkVirtualForTrackBy')) return;
        context.report({
          loc: template.locate(node.startSourceSpan),
          messageId: 'loop',
        });
      },
      Element(node: TemplateNode) {
        if (!isCdkTable(node) || findAttribute(node, 'trackBy')) return;
        // A table inside a virtual row is not the one that scrolls.
        const container = ancestorsOf(node).find(
          (outer) =>
            isViewport(outer) || isCdkTable(outer) || findAttribute(outer, 'cdkVirtualForOf'),
        );
        if (!container || !isViewport(container)) return;
        context.report({
          loc: template.locate(node.startSourceSpan),
          messageId: 'table',
        });
      },
    };
  },
});
