import {
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { App, REPOSITORY, pack } from '../../../scripts/lib/app.mts';

/** With E2E_CACHE set to a folder, the installed apps stay there for the next run. */
const cache = process.env.E2E_CACHE;
const scratch = mkdtempSync(join(cache ?? tmpdir(), 'prep-patterns-e2e-'));
process.on('exit', () => process.env.E2E_KEEP || rmSync(scratch, { recursive: true, force: true }));

const made = new Map();
function once(key, make) {
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}

export const tarball = () => once('tarball', () => process.env.E2E_TARBALL ?? pack(scratch));
export const scratchFolder = (name) => mkdtempSync(join(scratch, `${name}-`));

/** Hard links make a copy of `node_modules` in a second or two. */
function linkTree(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    // npm rewrites this one in place.
    else if (entry.name === '.package-lock.json') cpSync(source, target);
    else linkSync(source, target);
  }
}

function copyOf(app, root) {
  cpSync(app.root, root, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  linkTree(join(app.root, 'node_modules'), join(root, 'node_modules'));
  return new App(root);
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Suites run side by side, and one installs an app while the others wait for it. */
async function lock(path) {
  const unlock = () => rmSync(path, { force: true });
  for (;;) {
    try {
      writeFileSync(path, String(process.pid), { flag: 'wx' });
      return unlock;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    await pause(200);
    const owner = Number(await readFile(path, 'utf8').catch(() => ''));
    if (owner && !isRunning(owner)) unlock();
  }
}

function cached(key, make) {
  return once(key, async () => {
    const parent = join(cache ?? process.env.E2E_SHARED ?? scratch, key);
    const unlock = await lock(`${parent}.lock`);
    try {
      if (existsSync(join(parent, 'ready'))) return new App(join(parent, 'shop'));
      rmSync(parent, { recursive: true, force: true });
      mkdirSync(parent);
      const app = await make(parent);
      mkdirSync(join(parent, 'ready'));
      return app;
    } finally {
      unlock();
    }
  });
}

const baseApp = (major, flags) =>
  cached(`new-${major}${flags.join('')}`, (parent) => App.create(parent, 'shop', major, flags));

/** A fresh `ng new shop`. */
export async function newApp(major = 22, flags = []) {
  return copyOf(await baseApp(major, flags), join(scratchFolder('app'), 'shop'));
}

/** A fresh `ng new shop` after `ng add <tarball> --preset strict`. */
export async function appWithPatterns(major = 22, flags = []) {
  const base = await cached(`added-${major}${flags.join('')}`, async (parent) => {
    const app = copyOf(await baseApp(major, flags), join(parent, 'shop'));
    cpSync(await tarball(), join(app.root, 'patterns.tgz'));
    // New apps have had Prettier only since Angular 21.
    if (!app.has('node_modules/prettier')) await app.npm('install', '--save-dev', 'prettier@3');
    await app.ng('add', './patterns.tgz', '--skip-confirmation', '--preset', 'strict');
    return app;
  });
  const app = copyOf(base, join(scratchFolder('app'), 'shop'));
  refreshPackage(app);
  return app;
}

/** A cached app holds the package of an earlier run, and an install brings that back. */
export function refreshPackage(app) {
  if (!cache || !app.has('patterns.tgz')) return;
  for (const path of ['dist', 'builders.json', 'collection.json', 'package.json']) {
    const installed = join(app.root, 'node_modules/@prep/patterns', path);
    rmSync(installed, { recursive: true, force: true });
    cpSync(join(REPOSITORY, path), installed, { recursive: true });
  }
}
