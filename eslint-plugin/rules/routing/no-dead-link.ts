import { withSlashes } from '../../../model/project/file-system';
import { deadEndOf } from '../../../model/routes/dead-links';
import { navigationsBy } from '../../../model/routes/navigations';
import { createRule } from '../../create-rule';
import { DEAD_LINK_MESSAGES, wordingOf } from '../../dead-link-messages';

export default createRule({
  name: 'no-dead-link',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a navigation whose path reaches no route, or only the wildcard',
      preset: 'recommended',
    },
    schema: [],
    messages: DEAD_LINK_MESSAGES,
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!/\.(navigate|createUrlTree|parseUrl)/.test(source.text)) return {};
    const path = withSlashes(source.fileName);

    return {
      CallExpression(call) {
        for (const { target, link, origin } of navigationsBy(resolver, call)) {
          const dead = deadEndOf(resolver, path, link, origin);
          if (dead) context.report({ loc: file.locate(target), ...wordingOf(dead) });
        }
      },
    };
  },
});
