import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import type * as Eslint from 'eslint';
import {
  type Suppressions,
  formatSuppressions,
  isOwnRule,
  parseSuppressions,
  recount,
  unsuppressed,
} from '../suppressions';
import { COMMAND, OPTIONS } from './options';

type Result = Eslint.ESLint.LintResult;

/** ESLint reads every script in a folder, those among the assets too. Only build configs have a rule. */
const SCRIPTS = ['**/*.{js,mjs,cjs}', '!**/{federation,module-federation,webpack}*.config.*'];

const USAGE = `Usage: ${COMMAND} <folder, file or glob>... [options]

These options mean what they do for ESLint:
${Object.entries(OPTIONS)
  .map(([name, { type }]) => `  --${name}${type === 'string' ? ' <value>' : ''}`)
  .join('\n')}`;

async function flatEslintOf(cwd: string): Promise<typeof Eslint.ESLint> {
  const eslint = createRequire(join(cwd, 'package.json'))('eslint') as Partial<typeof Eslint>;
  if (!eslint.loadESLint) throw new Error(`${COMMAND} needs ESLint 8.57 or later.`);
  // ESLint 10 takes no argument, having no other format.
  const load = eslint.loadESLint as (options: object) => Promise<typeof Eslint.ESLint>;
  return load({ useFlatConfig: true });
}

function readSuppressions(path: string): Suppressions {
  const suppressions = existsSync(path) ? parseSuppressions(readFileSync(path, 'utf8')) : {};
  if (!suppressions) throw new Error(`${path} is not a valid suppressions file.`);
  return suppressions;
}

function withMessages(result: Result, messages: Eslint.Linter.LintMessage[]): Result {
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    ...result,
    messages,
    errorCount: errors.length,
    warningCount: warnings.length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
  };
}

/** Returns whether the files pass. Throws on bad input. */
export async function lintStandalone(args: string[], cwd: string): Promise<boolean> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  if (positionals.length === 0) throw new Error(USAGE);
  const maxWarnings = Number(values['max-warnings'] ?? -1);
  if (!Number.isInteger(maxWarnings)) throw new Error('--max-warnings must be a whole number.');
  if (!existsSync(resolve(cwd, values.config)))
    throw new Error(`${values.config} does not exist. Run this from the workspace's root.`);
  const missing = positionals.find(
    (path) => !/[*?{[]/.test(path) && !existsSync(resolve(cwd, path)),
  );
  if (missing !== undefined) throw new Error(`${missing} does not exist.`);
  const location = resolve(cwd, values['suppressions-location']);
  const recorded = readSuppressions(location);

  const ESLint = await flatEslintOf(cwd);
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: resolve(cwd, values.config),
    ignorePatterns: SCRIPTS,
    // One of the folders may hold scripts alone.
    errorOnUnmatchedPattern: false,
    // ESLint's own fix would delete the comments for other rules, as unused.
    fix: values.fix ? ({ ruleId }) => isOwnRule(ruleId) : false,
  });
  const formatter = await eslint.loadFormatter(values.format);
  const linted = await eslint.lintFiles(positionals);
  if (linted.length === 0) throw new Error(`There is nothing to lint in ${positionals.join(' ')}.`);
  await ESLint.outputFixes(linted);
  const found = linted.map((result) =>
    withMessages(
      result,
      result.messages.filter(({ fatal, ruleId }) => fatal ?? isOwnRule(ruleId)),
    ),
  );

  const prunesOnly = !values['suppress-all'];
  const suppressions = recount(recorded, found, { cwd, covers: isOwnRule, prunesOnly });
  const isOutdated = !isDeepStrictEqual(suppressions, recorded);
  if (isOutdated && (values['suppress-all'] || values['prune-suppressions']))
    writeFileSync(location, formatSuppressions(suppressions));
  else if (isOutdated)
    console.error('Some recorded errors are gone. --prune-suppressions keeps them from returning.');

  const results = found.map((result) =>
    withMessages(result, unsuppressed(result, suppressions, cwd)),
  );
  const report = await formatter.format(values.quiet ? ESLint.getErrorResults(results) : results);
  if (values['output-file'] === undefined) {
    console.log(report || (values.format ? '' : 'All files pass linting.'));
  } else {
    const path = resolve(cwd, values['output-file']);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, report);
  }

  const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  const hasTooMany = maxWarnings >= 0 && warnings > maxWarnings;
  if (hasTooMany) console.error(`Found ${warnings} warnings, and the limit is ${maxWarnings}.`);
  return !hasTooMany && results.every(({ errorCount }) => errorCount === 0);
}
