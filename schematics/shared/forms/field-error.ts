import { type Tree, chain } from '@angular-devkit/schematics';
import { quote } from '../generation/literals';
import { type Shared, ensureSharedFile, findSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { componentNames } from '../workspace/conventions';
import { displayPath } from '../workspace/text-file';

const MESSAGES = {
  required: 'Fill in this field.',
  email: 'Enter an email address, such as name@example.com.',
  parse: 'This is incomplete or mistyped.',
  mismatch: 'The two entries do not match.',
  taken: 'This is already in use.',
};

const ANY = /export class (FieldError\w*)/;
const CURRENT = /export class (Field(?:Error|Message)\w*)[^]*\brefusal = input\b/;
const PLAIN_ENTRY = /(\w+):\s*((['"])(?:(?!\3)[^\\\n]|\\.)*\3)\s*(?=,|$)/g;

/** The messages that are plain text, as code, since the user may have reworded or translated them. */
function messagesIn(source: string): Record<string, string> {
  const body = /^const MESSAGES\b[^=]*= *\{([^]*?)\}\s*(?:;|$)/m.exec(source)?.[1] ?? '';
  const entries = body.replace(/^\s*\/\/.*/gm, '').matchAll(PLAIN_ENTRY);
  return Object.fromEntries([...entries].map(([, kind = '', literal = '']) => [kind, literal]));
}

/**
 * The component that shows a field's message. 0.1.0's knows neither Signal Forms nor the server's
 * messages, and its forms need it as it is, so ours then goes beside it.
 */
export function ensureFieldError(tree: Tree, target: Target): Shared & { selector: string } {
  const { project } = target;
  const find = (name: string, declaration: RegExp): Shared['symbol'] | undefined =>
    findSharedFile(tree, project, { name, folder: 'forms', declaration });
  const earlier = find('field-error', CURRENT) ? undefined : find('field-error', ANY);
  const name = (earlier ?? find('field-message', CURRENT)) ? 'field-message' : 'field-error';
  const component = componentNames(project, name);
  const messages = {
    ...Object.fromEntries(Object.entries(MESSAGES).map(([kind, text]) => [kind, quote(text)])),
    ...(earlier && messagesIn(tree.read(earlier.from)?.toString() ?? '')),
  };
  const shared = ensureSharedFile(tree, target, {
    ...component,
    name,
    template: 'field-error',
    declaration: CURRENT,
    folder: 'forms',
    templates: __dirname,
    hasSpec: false,
    values: { component, messages },
  });
  const { selector } = component;
  if (!earlier || !shared.isNew) return { ...shared, selector };
  const note = `${displayPath(earlier.from)} cannot show a server's messages, and stays as it is. New forms use ${displayPath(shared.symbol.from)}, which starts with the same wording.`;
  const rule = chain([
    shared.rule,
    (_tree, { logger }) => {
      logger.info(note);
    },
  ]);
  return { ...shared, selector, rule };
}
