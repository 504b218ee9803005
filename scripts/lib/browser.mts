import { existsSync, readFileSync, statSync } from 'node:fs';
import {
  type OutgoingHttpHeaders,
  type RequestListener,
  type Server,
  type ServerResponse,
  createServer,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

export interface Site {
  readonly server: Server;
  readonly port: number;
  readonly origin: string;
  readonly close: () => Promise<unknown>;
}

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

export function chromiumPath(): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    )
    .find(existsSync);
  const path = process.env.CHROME_BIN ?? found;
  if (!path) throw new Error('This needs Chromium. Install it, or set CHROME_BIN.');
  return path;
}

export function launchBrowser(args: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: ['--disable-quic', ...args] });
}

/** A loopback server, on a free port unless it is given one. */
export async function listen(handler: RequestListener, wantedPort = 0): Promise<Site> {
  const server = createServer(handler);
  await new Promise<void>((resolve) => server.listen(wantedPort, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  const close = (): Promise<unknown> =>
    new Promise((resolve) => {
      server.close(resolve).closeAllConnections();
    });
  return { server, port, origin: `http://127.0.0.1:${port}`, close };
}

/** A handler that serves a built app, with `index.html` for every path that has no extension. */
export function staticFiles(folder: string): RequestListener {
  return (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const path = join(folder, extname(pathname) ? pathname : 'index.html');
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
      response
        .writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' })
        .end(readFileSync(path));
    } else {
      response.writeHead(404).end();
    }
  };
}

export function sendJson(
  response: ServerResponse,
  status: number,
  body: unknown,
  headers: OutgoingHttpHeaders = {},
): void {
  response
    .writeHead(status, { 'content-type': 'application/json', ...headers })
    .end(JSON.stringify(body));
}
