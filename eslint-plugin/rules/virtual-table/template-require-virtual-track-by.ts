import { codeOf } from '../../../model/templates/locals';
import {
  type Attribute,
  type TemplateNode,
  ancestorsOf,
  expressionOf,
  findAttribute,
  isCdkTable,
  isViewport,
} from '../../../model/templates/nodes';
import { keepsItemIdentity } from '../../../model/values/fixed-lists';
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

    function needsNoTracking(rows: Attribute | undefined): boolean {
      const list = expressionOf(rows?.value);
      if (!list || template.components.length === 0) return false;
      return template.components.every((component) => {
        const code = codeOf(component, template.text, list);
        return !!code && keepsItemIdentity(template.resolver, code);
      });
    }

    return {
      Template(node: TemplateNode) {
        const loop = findAttribute(node, 'cdkVirtualForOf');
        if (!loop || findAttribute(node, 'cdkVirtualForTrackBy') || needsNoTracking(loop)) return;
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
        if (needsNoTracking(findAttribute(node, 'dataSource'))) return;
        context.report({
          loc: template.locate(node.startSourceSpan),
          messageId: 'table',
        });
      },
    };
  },
});
