import { createWorkspace, runSchematic } from '../support/workspace.mjs';

const SERVER = '/src/app/app.routes.server.ts';
const ALL = "{ path: '**', renderMode: RenderMode.Prerender }";
const PARAMS = 'getPrerenderParams: async () => [], fallback: PrerenderFallback.None';
const prerendered = (path) => `{ path: '${path}', renderMode: RenderMode.Prerender, ${PARAMS} }`;

async function guard(route, routes, entries, kind = 'auth') {
  const files = {
    '/src/app/app.routes.ts': `export const routes = [{ path: '', pathMatch: 'full' }, { path: 'login' }, ${routes}];`,
    [SERVER]: `import { PrerenderFallback, RenderMode } from '@angular/ssr';
const page = (path) => ({ path, renderMode: RenderMode.Prerender });
export const serverRoutes = [${entries.join(', ')}];`,
  };
  const before = await createWorkspace({ files, ssr: true });
  const options = { name: 'member', project: 'shop', kind, route };
  const { tree, log } = await runSchematic('functional-guard', options, before);
  expect((await runSchematic('functional-guard', options, tree)).changed).toEqual({});
  const text = tree.readText(SERVER);
  const found = [...text.matchAll(/path: '(.*?)',\s+renderMode: RenderMode\.(\w+)/g)];
  return { text, log, modes: Object.fromEntries(found.map(([, path, mode]) => [path, mode])) };
}

describe('server routes of a guarded route', () => {
  it('changes the exact entry, which would beat a new one', async () => {
    const { modes, text, log } = await guard('item/:id', "{ path: 'item/:id' }", [
      prerendered('item/:key'),
      ALL,
    ]);
    expect(modes).toEqual({ 'item/:key': 'Client', '**': 'Prerender' });
    expect(text).not.toMatch(/getPrerenderParams|fallback/i);
    expect(log).toContain(
      "'item/:key' to RenderMode.Client, and removed its getPrerenderParams and fallback",
    );
  });

  it('changes the entries below it', async () => {
    const routes = "{ path: 'a', children: [{ path: ':id' }] }";
    const { modes } = await guard('a', routes, [prerendered('a/:id'), ALL]);
    expect(modes).toEqual({ 'a/**': 'Client', 'a/:id': 'Client', '**': 'Prerender' });
  });

  it('leaves open pages prerendered', async () => {
    const { modes } = await guard('a', "{ path: 'a' }, { path: 'a/open' }", [ALL]);
    expect(modes).toEqual({ a: 'Client', '**': 'Prerender' });
  });

  it('keeps the headers', async () => {
    const all = "{ path: '**', renderMode: RenderMode.Server, headers: { A: 'b' } }";
    expect((await guard('a', "{ path: 'a' }", [all])).text).toContain(
      "Client, headers: { A: 'b' }",
    );
  });

  it('keeps a feature flag out of prerendering, but not off the server', async () => {
    const flag = async (entry) =>
      (await guard('a', "{ path: 'a' }", [entry], 'feature-flag')).modes;
    expect(await flag(ALL)).toEqual({ 'a/**': 'Client', '**': 'Prerender' });
    expect(await flag(ALL.replace('Prerender', 'Server'))).toEqual({ '**': 'Server' });
  });

  it("does not edit a helper's entry, and says that it wins", async () => {
    const { text, log } = await guard('a', "{ path: 'a' }", ["page('a')", "page('login')", ALL]);
    expect(text).not.toContain('Client');
    expect(log).toContain('A more exact entry wins');
  });
});
