import type { TSESLint } from '@typescript-eslint/utils';
import type { UnknownControl } from '../model/forms/unknown-controls';

export const UNKNOWN_CONTROL_MESSAGES = {
  unknown: 'The group has no control `{{name}}`, so {{outcome}}. {{advice}}',
  leaf: '`{{name}}` is looked for in a `FormControl`, which has no children, so {{outcome}}. Correct the path, or make that control a group.',
  rename: 'Use `{{nearest}}`.',
};

type MessageId = keyof typeof UNKNOWN_CONTROL_MESSAGES;
type Wording = Pick<TSESLint.ReportDescriptor<MessageId>, 'messageId' | 'data' | 'suggest'>;

const MAX_LISTED = 8;

/** `written` is the text that spells the name, and `start` its offset. */
export function wordingOf(
  { name, known, nearest }: UnknownControl,
  outcome: string,
  written: string,
  start: number,
): Wording {
  const listed = known.slice(0, MAX_LISTED).map((one) => `\`${one}\``);
  const more = known.length > MAX_LISTED ? ', …' : '';
  const advice =
    nearest === undefined
      ? `Add the control, or use one that it has: ${listed.join(', ')}${more}.`
      : `Did you mean \`${nearest}\`?`;
  const [before = '', ...rest] = written.split(name);
  const at = start + before.length;
  // A name that a constant holds is not spelled here.
  const isSpelled = rest.length === 1 && (written === name || /['"`.]$/.test(before));
  return {
    messageId: known.length > 0 ? 'unknown' : 'leaf',
    data: { name, outcome, advice },
    suggest:
      nearest !== undefined && isSpelled && (written !== name || /^[\w$]+$/.test(nearest))
        ? [
            {
              messageId: 'rename',
              data: { nearest },
              fix: (fixer) => fixer.replaceTextRange([at, at + name.length], nearest),
            },
          ]
        : [],
  };
}
