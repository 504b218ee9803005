import { SINK_HINT, sinkOf } from '../../../model/html/sinks';
import { trustOf } from '../../../model/html/trust';
import { createRule } from '../../create-rule';
import { onCallsAndAssignments } from '../../visitors';

type Options = [{ readonly reportUnknown?: boolean }];

export default createRule<'markup' | 'link' | 'resource', Options>({
  name: 'no-unsafe-html',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow giving unsanitised values to `bypassSecurityTrust*` and to HTML sinks',
      preset: 'recommended',
      strictOptions: [{ reportUnknown: true }],
    },
    schema: [
      {
        type: 'object',
        properties: {
          reportUnknown: {
            type: 'boolean',
            description: 'Also report a value that cannot be traced to its source.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportUnknown: false }],
    messages: {
      markup:
        "`{{sink}}` skips Angular's sanitiser, so a script in this value would run. Bind the plain value in the template, set `textContent`, or pass it through `sanitizer.sanitize(SecurityContext.HTML, …)`.",
      link: '`{{sink}}` lets a `javascript:` URL in this value run. Bind the plain string: Angular lets other schemes through.',
      resource:
        '`{{sink}}` lets this value choose what the page loads and runs. Start the URL with a fixed origin, or check its origin against a list first.',
    },
  },
  create(context, file) {
    if (!SINK_HINT.test(file.source.text)) return {};
    const { resolver } = file;
    const [{ reportUnknown }] = context.options;

    return onCallsAndAssignments((code) => {
      const sink = sinkOf(resolver, code);
      if (!sink) return;
      const trust = trustOf(resolver, sink.value, sink.kind);
      if (trust === 'safe' || (trust === 'unknown' && !reportUnknown)) return;
      context.report({
        loc: file.locate(sink.value),
        messageId: sink.kind,
        data: { sink: sink.name },
      });
    });
  },
});
