import { deadEndOf } from '../../../model/routes/dead-links';
import { linksOfAttribute } from '../../../model/routes/router-links';
import { type TemplateNode, findAttribute } from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';
import { DEAD_LINK_MESSAGES, wordingOf } from '../../dead-link-messages';

export default createTemplateRule({
  name: 'template-no-dead-link',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a `routerLink` whose path reaches no route, or only the wildcard',
      preset: 'template-recommended',
    },
    schema: [],
    messages: DEAD_LINK_MESSAGES,
  },
  create(context, template) {
    const { resolver, text, path } = template;
    if (!text.includes('routerLink')) return {};
    const components = (): typeof template.components => template.components;

    return {
      Element(node: TemplateNode) {
        const attribute = findAttribute(node, 'routerLink');
        // With a target it is the server that answers, and the two others show a not-found page on purpose.
        if (!attribute || findAttribute(node, /^(target|skipLocationChange|browserUrl)$/)) return;
        const origin = findAttribute(node, 'relativeTo') ? undefined : components;
        const dead = linksOfAttribute(resolver, text, attribute, components)
          .map((link) => deadEndOf(resolver, path, link, origin))
          .find(Boolean);
        if (dead && template.components.length > 0)
          context.report({ loc: template.locate(attribute.sourceSpan), ...wordingOf(dead) });
      },
    };
  },
});
