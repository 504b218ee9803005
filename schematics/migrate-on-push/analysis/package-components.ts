import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { memoize } from '../../../model/syntax/memoize';
import { diskPathOf } from '../../shared/migration/host';
import { type Class, classNameOf } from './catalog';
import { packageOf } from './types';

/** They are written to work inside OnPush views. */
const ON_PUSH_READY =
  /^(@angular\/|@ng-bootstrap\/|@ng-select\/|@ionic\/|@taiga-ui\/|primeng$|ng-zorro-antd$)/;
const NEEDS_CHECKS =
  /\.(subscribe|then|listen|addEventListener)\(|\bset(Timeout|Interval)\(|\bawait\b|\bng(DoCheck|After\w+Checked)\(|\bwriteValue\(/;

/** The bundles of the package that a declaration file belongs to. */
function bundlesOf(folder: string): string[] {
  try {
    const bundles =
      readdirSync(folder)
        .filter((name) => /^fesm20\d\d$/.test(name))
        .sort()
        .at(-1) ?? '';
    return readdirSync(join(folder, bundles))
      .filter((name) => name.endsWith('.mjs'))
      .map((name) => readFileSync(join(folder, bundles, name), 'utf8'));
  } catch {
    return [];
  }
}

/** Tells whether a package's component works inside an OnPush view. */
export class PackageComponents {
  readonly #bundles = new Map<string, string[]>();

  /** It does if it is OnPush itself, or if nothing in it or in its bases happens late. */
  readonly isReady = memoize((component: Class): boolean => {
    const name = packageOf(component);
    if (name === undefined) return false;
    if (ON_PUSH_READY.test(name)) return true;
    const { fileName } = component.getSourceFile();
    const folder = diskPathOf(
      fileName.slice(0, fileName.lastIndexOf(`/node_modules/${name}/`)) + `/node_modules/${name}`,
    );
    const code = this.#codeOf(folder, classNameOf(component));
    if (code === undefined) return false;
    const [, major = '0'] = /ngDeclareComponent\(\{[^}]*?\bversion: "(\d+)/.exec(code) ?? [];
    const strategy = /ChangeDetectionStrategy\.(\w+)/.exec(code)?.[1];
    if (strategy === 'OnPush' || (!strategy && Number(major) >= 22)) return true;
    return !NEEDS_CHECKS.test(code);
  });

  #codeOf(folder: string, name: string, depth = 0): string | undefined {
    const bundles = this.#bundles.get(folder) ?? bundlesOf(folder);
    this.#bundles.set(folder, bundles);
    const pattern = new RegExp(
      `^(?:let \\S+ = )?class ${name.replaceAll('$', '\\$')}\\b(?: extends (\\S+))?[^]*?(?=^(?:let \\S+ = )?class |^export \\{)`,
      'm',
    );
    const [code, base] = bundles.map((text) => pattern.exec(text)).find(Boolean) ?? [];
    if (code === undefined || base === undefined || depth > 5) return code;
    return code + (this.#codeOf(folder, base, depth + 1) ?? '');
  }
}
