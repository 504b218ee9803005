import { json } from 'node:stream/consumers';
import { listen, sendJson, staticFiles } from '../../../scripts/lib/browser.mts';

const bookAt = (id) => ({
  id,
  createdAt: '2024-03-01T09:30:00.000Z',
  title: id === 7 ? 'Cien años de soledad' : `Book ${id}`,
  pages: 100 + id,
  inPrint: id % 2 === 0,
  format: 'paperback',
  genre: 'CRIME',
  published: '2020-05-17',
  tags: [],
  author: { name: 'Ada' },
});

/** Serves a built app with a cookie session, 300 books, and 51 pets in pages. `log` lists the API's requests. */
export async function serveBooks(folder) {
  const files = staticFiles(folder);
  const collections = {
    books: Array.from({ length: 300 }, (_, index) => bookAt(index + 1)),
    pets: Array.from({ length: 51 }, (_, index) => ({ id: index + 1, name: `Pet ${index + 1}` })),
  };
  const log = [];

  function answer({ method, headers }, { pathname, searchParams: query }, body) {
    const [, , name, id] = pathname.split('/');
    const user = { name: 'ada', roles: [] };
    if (name === 'session' && method === 'POST')
      return [200, user, { 'set-cookie': 'session=ada; Path=/; HttpOnly' }];
    if (!headers.cookie?.includes('session=ada')) return [401, {}];
    if (name === 'session') return [200, user];

    const items = collections[name];
    const item = items.find((one) => String(one.id) === id);
    if (id && !item) return [404, {}];
    if (body?.title && items.some((one) => one !== item && one.title === body.title))
      return [422, { errors: { title: ['That title is taken.'] } }];
    if (method === 'POST') {
      items.push({ ...bookAt(items.length + 1000), ...body });
      return [201, items.at(-1)];
    }
    if (method === 'DELETE') return [200, items.splice(items.indexOf(item), 1)];
    if (item) return [200, Object.assign(item, body)];
    if (!query.has('page')) return [200, items];
    const found = items.filter((one) => one.name.includes(query.get('filter') ?? ''));
    const start = query.get('page') * query.get('size');
    return [
      200,
      { items: found.slice(start, start + Number(query.get('size'))), total: found.length },
    ];
  }

  const site = await listen(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    if (!url.pathname.startsWith('/api/')) return files(request, response);
    const body = ['POST', 'PATCH'].includes(request.method) ? await json(request) : undefined;
    log.push(`${request.method} ${request.url}`);
    sendJson(response, ...answer(request, url, body));
  });
  return { ...site, log, collections };
}
