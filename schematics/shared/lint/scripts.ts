import type { Tree } from '@angular-devkit/schematics';
import { readJson, valueAt } from '../workspace/json-file';

export function readScripts(tree: Tree): Partial<Record<string, string>> {
  return valueAt(readJson(tree, '/package.json'), 'scripts') ?? {};
}

/** The words of one plain command. Nothing, if it takes a shell to tell them. */
export function wordsOf(command: string): string[] | undefined {
  if (/[&|;<>$`]/.test(command)) return undefined;
  return (command.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? []).map((word) =>
    word.replace(/(["'])(.*?)\1/g, '$2'),
  );
}

/** The value that the last `--name value` or `--name=value` gives. */
export function flagValue(words: readonly string[], name: string): string | undefined {
  const index = words.findLastIndex((word) => word === name || word.startsWith(`${name}=`));
  return words[index] === name ? words[index + 1] : words[index]?.slice(name.length + 1);
}
