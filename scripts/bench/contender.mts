// Lints an app with one contender in a process of its own, and prints the cost as JSON.
import { cpuMilliseconds } from './cpu.mts';
import { type Contender, eslintFor, sourceFilesOf } from './subjects.mts';

export interface Cost {
  readonly seconds: number;
  /** Of all threads. Other work on the machine disturbs it less than it does `seconds`. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly files: number;
  readonly reports: number;
}

const [name, cwd = '', tsconfig] = process.argv.slice(2);
// What ESLint's own command line implies.
process.env.TSESTREE_SINGLE_RUN = 'true';
const files = sourceFilesOf(cwd);

const start = performance.now();
const cpuAtStart = cpuMilliseconds();
const results = await eslintFor(name as Contender, cwd, tsconfig).lintFiles(files);
const cost: Cost = {
  seconds: (performance.now() - start) / 1000,
  cpuSeconds: (cpuMilliseconds() - cpuAtStart) / 1000,
  megabytes: process.resourceUsage().maxRSS / 1024,
  files: results.filter(({ fatalErrorCount }) => fatalErrorCount === 0).length,
  reports: results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId).length,
};
console.log(JSON.stringify(cost));
