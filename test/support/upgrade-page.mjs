import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PAGE = join(import.meta.dirname, '../../docs/upgrading-generated-code.md');

/** A file of 0.1.0 after each diff on the upgrade page that fits it, and the imports that it names. */
export function applyUpgradePage(code) {
  const diffs = readFileSync(PAGE, 'utf8').matchAll(/^```diff\n(.*?)^```/gms);
  const edited = [...diffs].reduce((text, [, diff]) => {
    const side = (other) =>
      diff.replace(new RegExp(`^\\${other}.*\n`, 'gm'), '').replace(/^./gm, '');
    return text.replace(side('+'), () => side('-'));
  }, code);
  if (edited.includes('(DOCUMENT)')) return `import { DOCUMENT } from '@angular/core';\n${edited}`;
  return edited.includes('timeout(') ? `import { timeout } from 'rxjs';\n${edited}` : edited;
}
