import '@angular/compiler';
import { provideLocationMocks } from '@angular/common/testing';
import {
  DOCUMENT,
  Injector,
  createEnvironmentInjector,
  ɵConsole,
  ɵINJECTOR_SCOPE,
} from '@angular/core';
import { Router, TitleStrategy } from '@angular/router';

/** Runs `use` with Angular's own router, without a page. */
export async function withRouter(routes, use, providers = []) {
  const injector = createEnvironmentInjector(
    [
      { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
      { provide: DOCUMENT, useValue: {} },
      { provide: TitleStrategy, useValue: { updateTitle() {} } },
      { provide: ɵConsole, useValue: console },
      provideLocationMocks(),
      ...providers,
    ],
    Injector.NULL,
  );
  const router = injector.get(Router);
  router.resetConfig(routes);
  try {
    return await use(router);
  } finally {
    injector.destroy();
  }
}

/** No match, a redirect without its parameter, and redirects without end. */
const DEAD_END = /NG040(02|01|16)/;

/** The `data.id` of each route that a URL activates in the primary outlet. Nothing if it fails. */
export async function idsActivatedBy(router, url) {
  try {
    await router.navigateByUrl(url, { onSameUrlNavigation: 'reload' });
  } catch (error) {
    if (DEAD_END.test(error.message)) return undefined;
    throw error;
  }
  const below = ({ children }) => {
    const child = children.find(({ outlet }) => outlet === 'primary');
    return child ? [child.routeConfig.data?.id, ...below(child)] : [];
  };
  return below(router.routerState.snapshot.root);
}

/** Picks one of some choices. A failure names its seed, and the seed repeats it. */
export function pickerFrom(seed) {
  let state = seed * 2654435761;
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)];
  };
}

/** The text of a random list of routes. `extras` are keys that a page may get. */
export function randomRoutes(pick, { paths, targets, extras = [''], depth = 2 }) {
  let count = 0;
  const route = (level) => {
    const mode = pick(['prefix', 'prefix', 'prefix', 'full']);
    const head = `path: '${pick(paths)}', pathMatch: '${mode}', data: { id: ${count++} }`;
    const kind = pick(['page', 'page', 'redirect', 'parent', 'lazy']);
    if (kind === 'redirect') return `{ ${head}, redirectTo: '${pick(targets)}' }`;
    const children = kind === 'page' || level === depth ? '[]' : list(level + 1);
    const key = kind === 'lazy' && children !== '[]' ? 'loadChildren: () =>' : 'children:';
    return `{ ${head}, ${pick(extras)} ${key} ${children} }`;
  };
  const list = (level) =>
    `[\n${Array.from({ length: pick(level ? [1, 2, 3] : [3, 4, 5]) }, () => route(level)).join(',\n')}]`;
  return list(0);
}
