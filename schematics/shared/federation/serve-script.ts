import type { Rule } from '@angular-devkit/schematics';
import { CannotEdit, editOrExplain } from '../edits/manual-step';
import { readJson, setJson, valueAt } from '../workspace/json-file';
import { cliOf } from '../workspace/nx';
import { addPackage } from '../workspace/packages';
import { CONCURRENTLY_RANGE } from './versions';

const RUNNER = 'concurrently';

export const serveScriptOf = (shell: string): string => `serve:mfe:${shell}`;

/** Has the shell's npm script serve `app`, which is the shell itself or one of its remotes. */
export function addToServeScript(shell: string, app: string): Rule {
  const name = serveScriptOf(shell);
  return (workspace) => {
    const serve = `${cliOf(workspace)} serve`;
    const step = { goal: `have \`npm run ${name}\` serve ${app}`, lines: `${serve} ${app}` };
    return editOrExplain(step, (tree) => {
      const keys = ['scripts', name];
      const present = valueAt(readJson(tree, '/package.json'), ...keys);
      const script = typeof present === 'string' ? present : `${RUNNER} "${serve} ${shell}"`;
      const served = [...script.matchAll(/\bn[gx] serve ([^\s"']+)/g)].map(
        ([, project]) => project,
      );
      if (!served.includes(app) && !(script.startsWith(`${RUNNER} `) && script.endsWith('"')))
        throw new CannotEdit('that script in package.json is no longer one call of concurrently.');
      const wanted = served.includes(app) ? script : `${script} "${serve} ${app}"`;
      if (wanted === present) return;
      setJson(tree, '/package.json', keys, wanted);
      addPackage(tree, 'devDependencies', RUNNER, CONCURRENTLY_RANGE);
    });
  };
}
