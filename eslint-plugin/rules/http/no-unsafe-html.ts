import ts from 'typescript';
import { bypassesIn } from '../../../model/html/bypass-pipes';
import { MARKUP_LITERAL_HINT, renderedSinkOf } from '../../../model/html/rendered-callbacks';
import { SINK_HINT, type Sink, sinkOf } from '../../../model/html/sinks';
import { trustOf } from '../../../model/html/trust';
import { unsafeUseOf } from '../../../model/html/unsafe-pipe-uses';
import { filesApplying } from '../../../model/templates/pipes';
import { PIPE_USES_SETTING, createRule } from '../../create-rule';
import { onCallsAndAssignments } from '../../visitors';

type Options = [{ readonly reportUnknown?: boolean }];

const SANITIZE = 'pass the value through `sanitizer.sanitize(SecurityContext.HTML, …)`';

function adviceFor({ name }: Sink): string {
  if (name.startsWith('|'))
    return 'Escape each value that goes into this markup, or return plain text and let the template mark it up.';
  switch (name) {
    case 'bypassSecurityTrustHtml':
      return 'Bind the plain string to `[innerHTML]`. If it needs inline styles or SVG, escape the text that goes into it, or clean it first, as with DOMPurify.';
    case 'bypassSecurityTrustScript':
      return 'No sanitiser makes code safe: keep the script constant, and give it the value as data.';
    case 'srcdoc':
    case 'document.write':
    case 'document.writeln':
      return `Show the document in a frame with a \`sandbox\` attribute, or ${SANITIZE}.`;
    case '.html()':
      return `Call \`.text()\`, or ${SANITIZE}.`;
    case 'insertAdjacentHTML':
      return `Call \`insertAdjacentText\`, or ${SANITIZE}.`;
    case 'innerHTML':
    case 'setHTMLUnsafe':
      return `Set \`textContent\`, or ${SANITIZE}.`;
    default:
      return `Make a text node, or ${SANITIZE}.`;
  }
}

export default createRule<'markup' | 'link' | 'resource' | 'pipe', Options>({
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
        "`{{sink}}` skips Angular's sanitiser, so a script in this value would run. {{advice}}",
      link: '`{{sink}}` lets a `javascript:` URL in this value run. Bind the plain string: Angular lets other schemes through.',
      resource:
        '`{{sink}}` lets this value choose what the page loads and runs. Start the URL with a fixed origin, or check its origin against a list first.',
      pipe: "`{{sink}}` skips Angular's sanitiser for whatever this pipe is given, and {{place}} gives it outside text. Clean or check the value here, or bind it there without the pipe. `template-no-unsafe-html` lists every such use.",
    },
  },
  create(context, file) {
    const { text } = file.source;
    const hasSink = SINK_HINT.test(text);
    const buildsMarkup = text.includes('Component') && MARKUP_LITERAL_HINT.test(text);
    if (!hasSink && !buildsMarkup) return {};
    const { resolver } = file;
    const [{ reportUnknown }] = context.options;

    function check(sink: Sink | undefined): void {
      if (!sink) return;
      const trust = trustOf(resolver, sink.value, sink.kind);
      if (trust === 'safe' || (trust !== 'raw' && !reportUnknown)) return;
      const owner = ts.findAncestor(sink.value, ts.isClassLike);
      const bypasses = owner ? bypassesIn(resolver, owner) : [];
      const index = bypasses.findIndex(({ value }) => value === sink.value);
      // A bypass pipe is one fault, however many branches it has.
      if (index > 0) return;
      if (owner && index === 0 && filesApplying(resolver, owner).length > 0) {
        checkUses(owner, bypasses);
        return;
      }
      context.report({
        loc: file.locate(sink.value),
        messageId: sink.kind,
        data: { sink: sink.name, advice: adviceFor(sink) },
      });
    }

    function checkUses(pipe: ts.ClassLikeDeclaration, bypasses: readonly Sink[]): void {
      const use = context.settings[PIPE_USES_SETTING] ? undefined : unsafeUseOf(resolver, pipe);
      const sink = bypasses.find(({ kind }) => kind === use?.kind) ?? bypasses[0];
      if (!use || !sink) return;
      context.report({
        loc: file.locate(sink.value),
        messageId: 'pipe',
        data: { sink: sink.name, place: use.place },
      });
    }

    return {
      ...(hasSink &&
        onCallsAndAssignments((code) => {
          check(sinkOf(resolver, code));
        })),
      TemplateExpression(literal) {
        if (buildsMarkup) check(renderedSinkOf(resolver, literal));
      },
    };
  },
});
