import type { AppRoute } from './app-routes';
import { type Route, type RouteEntry, isWithin } from './routes';

const ENTRY_GUARDS = ['canActivate', 'canActivateChild', 'canMatch', 'canLoad'];

export function isGuarded(route: Route): boolean {
  return ENTRY_GUARDS.some((key) => route.has(key) && route.value(key)?.getText() !== '[]');
}

/** Whether a child of the route, with a path of its own, could be reached. */
export function takesChildren(route: Route): boolean {
  return (
    (route.has('children') || route.has('loadChildren')) &&
    route.text('pathMatch') !== 'full' &&
    route.text('path') !== '**'
  );
}

function pagesAmong(entries: readonly RouteEntry[]): Route[] {
  return entries.flatMap(({ route }) => (route && !route.has('redirectTo') ? route : []));
}

/** The routes at the ends of the tree. Lazy files stay closed, and count as one page. */
function leavesOf(entries: readonly RouteEntry[]): Route[] {
  return pagesAmong(entries).flatMap((route) =>
    route.children.length > 0 ? leavesOf(route.children) : route,
  );
}

/** The route whose list holds the pages below `route`: itself, or a lone child at the empty path. */
export function innermostLayoutOf(route: AppRoute): AppRoute {
  const [only, ...others] = pagesAmong([...route.children, ...route.lazyChildren]);
  const isLayout =
    only?.text('path') === '' &&
    only.outlet === 'primary' &&
    only.children.length > 0 &&
    takesChildren(only);
  return isLayout && others.length === 0 ? innermostLayoutOf(only as AppRoute) : route;
}

/** The outermost guarded routes where a page at `path` may belong: above that path, or around most pages. */
export function guardedLayoutsAmong(
  top: readonly RouteEntry[],
  routes: readonly AppRoute[],
  path: string,
): AppRoute[] {
  const pages = leavesOf(top).length;
  const layouts = routes.filter((route) => {
    if (!isGuarded(route) || !takesChildren(route)) return false;
    if (route.fullPath !== '' && path.startsWith(`${route.fullPath}/`)) return true;
    if (route.fullPath !== '') return leavesOf(route.children).length >= Math.max(2, pages / 2);
    // A lazy start page is no layout.
    const inner = [...route.children, ...route.lazyChildren];
    return leavesOf(inner).some((page) => page.fullPath !== '' || page.has('loadChildren'));
  });
  return layouts.filter(({ parent }) => !layouts.some(({ node }) => isWithin(parent, node)));
}
