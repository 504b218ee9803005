import ts from 'typescript';
import { globalUsesOnServer } from '../../../model/server/global-uses';
import { placeOf } from '../../../model/syntax/names';
import { createRule } from '../../create-rule';

export default createRule<'global' | 'document' | 'call', [{ allow?: string[] }]>({
  name: 'no-unguarded-browser-global',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow browser globals in code that runs on the server',
      preset: 'ssr',
    },
    schema: [
      {
        type: 'object',
        properties: {
          allow: {
            description: 'Globals that your server defines itself.',
            type: 'array',
            items: { type: 'string' },
            uniqueItems: true,
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [] }],
    messages: {
      global:
        "The server gets here through {{entry}}, and does not have the browser's `{{name}}`. Move this into `afterNextRender()`, or check `isPlatformBrowser()` first.",
      document:
        'The server gets here through {{entry}}, and has no global `document`. Use `inject(DOCUMENT)`, or move this into `afterNextRender()`.',
      call: "This uses the browser's `{{name}}` ({{place}}), and the server gets here through {{entry}}. Check `isPlatformBrowser()` there, or move this into `afterNextRender()`.",
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    const [{ allow = [] }] = context.options;

    return {
      SourceFile() {
        const reported = new Set<string>();
        for (const [at, { name, node, entry }] of globalUsesOnServer(resolver, source, allow)) {
          // One check mends a whole line, and all the calls that lead to it.
          const place = placeOf(node);
          if (reported.has(`${place} ${name}`)) continue;
          reported.add(`${place} ${name}`);
          const direct = name === 'document' ? 'document' : 'global';
          context.report({
            loc: file.locate(ts.isCallExpression(at) ? at.expression : at),
            messageId: at === node ? direct : 'call',
            data: { name, entry: entry.description, place },
          });
        }
      },
    };
  },
});
