import { spawn } from 'node:child_process';
import { request as forward } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { listen, sendJson, staticFiles } from '../../../scripts/lib/browser.mts';
import { scratchFolder } from './apps.mjs';

const script = (name) => join(import.meta.dirname, '../backends', name);

/** Debian's Python, which is the one that has Debian's Django. */
const COMMANDS = {
  django: (port) => [process.env.PYTHON ?? '/usr/bin/python3', script('django_app.py'), port],
  rails: (port, index) => ['ruby', script('rails_app.rb'), port, index],
  laravel: (port) => ['php', '-S', `127.0.0.1:${port}`, script('laravel_app.php')],
};

async function startProcess(name, index) {
  const { port, origin, close } = await listen(() => undefined);
  await close();
  const [command, ...args] = COMMANDS[name](String(port), index);
  const child = spawn(command, args, { cwd: scratchFolder(name) });
  let output = '';
  child.on('error', (error) => (output += error.message));
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  for (let attempt = 0; attempt < 600 && child.pid && child.exitCode === null; attempt++) {
    if (await fetch(origin).catch(() => undefined)) return { port, stop: () => child.kill() };
    await pause(100);
  }
  child.kill();
  throw new Error(`${name} did not start. See docs/architecture.md for its packages.\n${output}`);
}

/** Answers a preflight and gives true, or prepares the response for another origin's page. */
export function allowOrigin({ method, headers }, response) {
  if (!headers.origin) return false;
  response.setHeader('access-control-allow-origin', headers.origin);
  response.setHeader('access-control-allow-credentials', 'true');
  response.setHeader('access-control-allow-methods', 'PUT, DELETE');
  response.setHeader(
    'access-control-allow-headers',
    headers['access-control-request-headers'] ?? '',
  );
  return method === 'OPTIONS' && !!response.writeHead(204).end();
}

/**
 * A real backend behind two loopback origins, which also serve the app in `folder`. Its `state`
 * steers it, as backends/README.md describes, and `log` lists the API's answers.
 */
export async function startBackend(name, folder, mode) {
  const backend = await startProcess(name, join(folder, 'index.html'));
  const files = staticFiles(folder);
  const site = { state: {}, log: [] };

  async function handle(request, response) {
    const { state } = site;
    const { method, url } = request;
    const call = `${method} ${url}`;
    if (url === '/config.json') return sendJson(response, 200, { apiUrl: state.apiUrl, flags: {} });
    const isPage = name === 'rails' && !extname(url.split('?')[0]);
    if (!url.startsWith('/api/') && !isPage) return files(request, response);
    if (allowOrigin(request, response)) return undefined;
    if (state.down === call) return response.writeHead(502).end();
    const held = state.held?.[call];
    const headers = {
      ...request.headers,
      'x-mode': mode,
      'x-session-age': state.sessionAge,
      'x-token-age': state.tokenAge,
      ...(url === '/api/flaky' && state.outages-- > 0 && { 'x-outage': 'yes' }),
    };
    const options = { host: '127.0.0.1', port: backend.port, method, path: url, headers };
    const upstream = forward({ ...options, agent: false }, async (answer) => {
      const { authorization, host } = request.headers;
      if (url.startsWith('/api/'))
        site.log.push({ call, status: answer.statusCode, authorization, host });
      await held;
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    return request.pipe(upstream.on('error', () => response.destroy()));
  }

  const [page, other] = await Promise.all([listen(handle), listen(handle)]);
  return Object.assign(site, {
    origin: page.origin,
    otherOrigin: other.origin,
    reset() {
      site.state = { sessionAge: 1, tokenAge: 1, outages: 0, apiUrl: '/api' };
      site.log = [];
    },
    close() {
      backend.stop();
      return Promise.all([page.close(), other.close()]);
    },
  });
}
