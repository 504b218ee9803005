import { spawn } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { App } from '../../scripts/lib/app.mts';
import { listen } from '../../scripts/lib/browser.mts';
import { scratchFolder } from '../e2e/support/apps.mjs';

export async function installTool(spec) {
  const folder = new App(scratchFolder('tool'));
  folder.write('package.json', '{}');
  await folder.npm('install', spec);
  return folder;
}

/** An empty registry on loopback. `npmrc` sends the `@prep` scope there. */
export async function startRegistry() {
  const tools = await installTool('verdaccio@6.10.4');
  const { port, origin, close } = await listen(() => undefined);
  await close();
  tools.write(
    'config.yaml',
    "storage: ./storage\npackages:\n  '**': { access: $all, publish: $all }\n",
  );
  const server = spawn(
    process.execPath,
    [
      'node_modules/verdaccio/bin/verdaccio',
      '--config',
      'config.yaml',
      '--listen',
      `127.0.0.1:${port}`,
    ],
    { cwd: tools.root, stdio: 'ignore' },
  );
  for (let tries = 0; tries < 120 && !(await fetch(`${origin}/-/ping`).catch(() => false)); tries++)
    await pause(500);
  const npmrc = `@prep:registry=${origin}/\n//127.0.0.1:${port}/:_authToken=test\n`;
  tools.write('.npmrc', npmrc);
  return { npmrc, publish: (tarball) => tools.npm('publish', tarball), stop: () => server.kill() };
}
