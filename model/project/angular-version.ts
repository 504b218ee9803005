import { posix } from 'node:path';
import ts from 'typescript';
import type { Files } from './files';

const CORE = '@angular/core';

interface Manifest {
  readonly version?: unknown;
  readonly dependencies?: Record<string, unknown> | null;
  readonly devDependencies?: Record<string, unknown> | null;
}

function manifestAt(files: Files, path: string): Manifest {
  const text = files.kindOf(path) === 'file' ? files.text(path) : undefined;
  if (text === undefined) return {};
  return (ts.parseConfigFileTextToJson(path, text).config as Manifest | undefined) ?? {};
}

function majorOf(version: unknown): number | undefined {
  const major = typeof version === 'string' ? /^[\s^~>=v]*(\d+)/.exec(version)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}

/** The major version of the nearest Angular: the installed one, or else the declared one. */
export function angularMajorAt(files: Files, folder: string): number | undefined {
  return files.derive(`angular ${folder}`, () => {
    const installed = manifestAt(files, posix.join(folder, 'node_modules', CORE, 'package.json'));
    const { dependencies, devDependencies } = manifestAt(files, posix.join(folder, 'package.json'));
    const parent = posix.dirname(folder);
    return (
      majorOf(installed.version) ??
      majorOf(dependencies?.[CORE] ?? devDependencies?.[CORE]) ??
      (parent === folder ? undefined : angularMajorAt(files, parent))
    );
  });
}
