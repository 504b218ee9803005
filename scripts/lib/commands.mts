import { spawn } from 'node:child_process';

export interface Outcome {
  readonly status: number | null;
  /** Standard output and standard error, as they came. */
  readonly output: string;
}

/** npm passes its own settings down to scripts, where they would steer the app's npm too. */
const environment = (): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|allow_scripts))/.test(name),
    ),
  ),
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
});

/** Runs a command to its end, whether or not it succeeds. */
export function attempt(cwd: string, command: string, args: readonly string[]): Promise<Outcome> {
  // On Windows npm is a batch file, so it is run as the script that started us.
  const npm = command === 'npm' ? process.env.npm_execpath : undefined;
  const child = spawn(npm ? process.execPath : command, npm ? [npm, ...args] : args, {
    cwd,
    env: environment(),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      resolve({ status, output });
    });
  });
}

/** Runs a command that must succeed, and gives its output. */
export async function run(cwd: string, command: string, args: readonly string[]): Promise<string> {
  const { status, output } = await attempt(cwd, command, args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${output}`);
  return output;
}
