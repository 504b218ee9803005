import { unsafeBypassIn } from '../../../model/html/template-sinks';
import type { TemplateNode } from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';

export default createTemplateRule({
  name: 'template-no-unsafe-html',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow giving unsanitised values to a pipe that bypasses Angular's sanitiser",
      preset: 'template-strict',
    },
    schema: [],
    messages: {
      markup:
        "`{{pipe}}` skips Angular's sanitiser, so a script in this value would run. Bind the value without the pipe. If it needs inline styles or SVG, clean it first, as with DOMPurify.",
      frame:
        "`{{pipe}}` skips Angular's sanitiser, so a script in this document would run as the app. Give the frame a `sandbox` attribute, or clean the value first, as with DOMPurify.",
      link: '`{{pipe}}` lets a `javascript:` URL in this value run. Bind the value without the pipe: Angular lets other schemes through.',
      resource:
        '`{{pipe}}` lets this value choose what the page loads and runs. Start the URL with a fixed origin, or have the pipe check its origin against a list.',
    },
  },
  create(context, template) {
    const { resolver, text } = template;
    if (!text.includes('|')) return {};

    return {
      Element(node: TemplateNode) {
        for (const input of node.inputs ?? []) {
          const bypass = unsafeBypassIn(resolver, text, node, input, () => template.components);
          if (!bypass) continue;
          context.report({
            loc: template.locate(input.sourceSpan),
            messageId: input.name === 'srcdoc' ? 'frame' : bypass.kind,
            data: { pipe: bypass.pipe },
          });
        }
      },
    };
  },
});
