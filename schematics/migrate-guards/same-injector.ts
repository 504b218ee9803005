import ts from 'typescript';
import { type ClassModel, type Field, tokenOf } from '../../model/components/class-model';
import { HTTP } from '../../model/http/interceptors';
import type { Evaluator } from '../../model/project/evaluator';
import { Obstacle } from '../../model/project/obstacles';
import { rootEntriesOf } from '../../model/routes/app-routes';
import { CALLED_KEYS, ROUTER } from '../../model/routes/route-literals';
import type { RouteEntry } from '../../model/routes/routes';
import { importOf } from '../../model/syntax/imports';
import { memoize } from '../../model/syntax/memoize';
import { walk } from '../../model/syntax/nodes';
import type { Codebase } from '../shared/migration/codebase';
import { looksUpFromItsPlace } from '../shared/migration/dependencies';
import { askApps, loadedBy, routeProviders } from '../shared/migration/injectors';
import {
  foreignModuleOf,
  isPlainClass,
  mayProvideHttpClient,
  packageOf,
} from '../shared/migration/packages';
import type { Slot } from './slots';

/** Each injector answers these with something of its own. */
const OWN_TOKENS = ['Injector', 'EnvironmentInjector', 'INJECTOR', 'DestroyRef', 'NgModuleRef'];
/** What these give a route holds none of the services that a guard takes from them. */
const ROOT_ONLY = [ROUTER, '@angular/core', '@angular/common', '@ngrx/store'];

/** For each property of a route, whether the root injector serves it wherever the route is used. */
const placesOf = memoize((codebase: Codebase): ReadonlyMap<ts.Node, boolean> => {
  const places = new Map<ts.Node, boolean>();
  const visit = (evaluator: Evaluator, entries: readonly RouteEntry[], inRoot: boolean): void => {
    for (const { route } of entries) {
      if (!route) continue;
      const isPlain = inRoot && route.isWhole && !route.has('providers');
      for (const key of [...CALLED_KEYS, 'title'].flatMap((name) => route.property(name) ?? []))
        places.set(key, isPlain && places.get(key) !== false);
      visit(evaluator, route.children, isPlain);
      const loaded = [...loadedBy(evaluator.fork(), route.value('loadChildren'))];
      const isList = loaded.length > 0 && loaded.every(ts.isArrayLiteralExpression);
      visit(evaluator, route.lazyChildren, isPlain && isList);
    }
  };
  const finished = askApps(codebase, (app) => {
    visit(app.evaluator, rootEntriesOf(app), true);
    return true;
  });
  return finished.every(Boolean) ? places : new Map();
});

/** What a name, a class or a `new InjectionToken()` is known by. */
function symbolFor(codebase: Codebase, node: ts.Node): ts.Symbol | undefined {
  if (ts.isQualifiedName(node)) return codebase.symbolOf(node.right);
  const named = ts.isNewExpression(node) ? node.parent : node;
  const name = ts.isIdentifier(named) ? named : (named as ts.NamedDeclaration).name;
  return name && codebase.symbolOf(name);
}

interface Overrides {
  /** The tokens that some route or lazy module provides, and where. */
  readonly tokens: ReadonlyMap<ts.Symbol | undefined, ts.Node>;
  /** The packages' modules that give one of them providers, and where. */
  readonly modules: ReadonlyMap<string, ts.Node>;
  /** Providers that are only known at run time. */
  readonly unknown: ts.Node | undefined;
}

const overridesOf = memoize((codebase: Codebase): Overrides => {
  const tokens = new Map<ts.Symbol | undefined, ts.Node>();
  const modules = new Map<string, ts.Node>();
  let unknown: ts.Node | undefined;
  for (const { provider, evaluator, owner } of routeProviders(codebase)) {
    const add = (token: ts.Node): void => void tokens.set(symbolFor(codebase, token), owner);
    const module = foreignModuleOf(evaluator, provider);
    if (ts.isObjectLiteralExpression(provider)) {
      for (const token of evaluator.membersOf(provider, 'provide'))
        [...evaluator.valuesOf(token)].forEach(add);
    } else if (module !== undefined && !isPlainClass(provider)) {
      modules.set(module, provider);
      // A package's function may provide any token that it is handed.
      walk(provider, (node) => {
        if (ts.isIdentifier(node)) add(node);
      });
    } else if (ts.isCallExpression(provider) || ts.isParameter(provider)) {
      unknown = provider;
    } else {
      add(provider);
    }
  }
  tokens.delete(undefined);
  return { tokens, modules, unknown };
});

function mayProvide(
  codebase: Codebase,
  [module, provider]: [string, ts.Node],
  tokenModule: string,
): boolean {
  if (tokenModule === HTTP)
    return module === HTTP || mayProvideHttpClient(codebase, module, provider);
  if (ROOT_ONLY.includes(tokenModule)) return false;
  return tokenModule.startsWith('@angular/')
    ? module === tokenModule
    : packageOf(module) === packageOf(tokenModule);
}

/** As with `providedIn: 'any'`, or a module: the injector that is asked makes the instance. */
function isMadeWhereAsked(symbol: ts.Symbol | undefined): boolean {
  const declaration = symbol?.valueDeclaration;
  return (
    !!declaration &&
    !declaration.getSourceFile().isDeclarationFile &&
    /\bprovidedIn\s*:\s*(?!\s|null|['"`](root|platform))/.test(declaration.getText())
  );
}

function checkDependency(codebase: Codebase, field: Field, token: ts.Node): void {
  const symbol = symbolFor(codebase, token);
  const imported = importOf(token);
  const isOwnToken = imported?.module === '@angular/core' && OWN_TOKENS.includes(imported.name);
  if (isOwnToken || looksUpFromItsPlace(field) || isMadeWhereAsked(symbol)) {
    throw new Obstacle(
      `its \`${field.name.getText()}\` depends on which injector is asked, and a function would ask its route's`,
      field,
    );
  }
  const { tokens, modules, unknown } = overridesOf(codebase);
  const override = tokens.get(symbol);
  const isForeign = imported && !symbol?.declarations?.some((node) => codebase.projectOf(node));
  const suspect = [...modules].find(
    (entry) => isForeign && mayProvide(codebase, entry, imported.module),
  );
  const place =
    override ?? suspect?.[1] ?? (ROOT_ONLY.includes(imported?.module ?? '') ? undefined : unknown);
  if (!place) return;
  throw new Obstacle(
    `a route or lazy module ${override ? 'has' : 'may have'} its own ${token.getText()}, which a function would get instead`,
    place,
  );
}

/** A class got its dependencies where it was provided, while a function gets them from the route. */
export function checkSameInjector(
  codebase: Codebase,
  { fields }: ClassModel,
  slots: readonly Slot[],
): void {
  const dependencies = [...fields.values()].flatMap((field) => {
    const token = tokenOf(field);
    return token ? [{ field, token }] : [];
  });
  if (dependencies.length === 0) return;
  if (slots.flatMap(({ keys }) => keys).every((key) => placesOf(codebase).get(key))) return;
  for (const { field, token } of dependencies) checkDependency(codebase, field, token);
}
