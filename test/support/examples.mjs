import { readFileSync } from 'node:fs';
import { VIRTUAL_ROOT } from './program.mjs';

/** The code blocks under a heading of a rule's page. */
export function examplesOf(rule, heading) {
  const page = readFileSync(`docs/rules/${rule}.md`, 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^```(ts|html|js)\n(.*?)^```/gms)].map(([, type, code], index) => ({
    code,
    path: `${VIRTUAL_ROOT}/${rule}/${heading}-${index}.${type === 'html' ? 'html' : 'ts'}`,
    // A `js` example is linted but not compiled, as it needs packages or files that are not here.
    isCompiled: type === 'ts',
  }));
}
