import ts from 'typescript';
import type { Modules } from '../project/modules';
import { exportsOfModule } from '../syntax/exports';
import { type Importable, type Offer, offerOf } from './offer';
import { type EntryPoint, entryPointsSpelling } from './package-index';
import { directivesBroughtBy, freshResolver, isNgModule } from './scopes';

function importablesOf(modules: Modules, { specifier, path }: EntryPoint): Importable[] {
  return modules.files.derive(`importables ${specifier} ${path}`, () => {
    const resolver = freshResolver(modules);
    const importables: Importable[] = [];
    const barrels = new Set([modules.files.source(path)]);
    for (const barrel of barrels) {
      if (!barrel) continue;
      const { named, stars } = exportsOfModule(barrel);
      for (const star of stars) barrels.add(resolver.modules.importedBy(star));
      for (const name of named.keys()) {
        const node = /^[ɵ_]|^default$/.test(name) ? undefined : resolver.exported(barrel, name);
        if (!node || !ts.isClassLike(node)) continue;
        const brings = directivesBroughtBy(modules, node) ?? [];
        const isModule = isNgModule(node);
        importables.push({ name, from: specifier, isDefault: false, isModule, brings });
      }
    }
    return importables;
  });
}

/** The directives in the packages around `path` that have `name` as an output or in their selector. */
export function packageOffers(modules: Modules, path: string, name: string): Offer[] {
  // Of several entry points that export a class, its home is the one that it is named after.
  const letters = (text = ''): string => text.toLowerCase().replaceAll('-', '');
  const isHome = ({ specifier }: EntryPoint): number =>
    Number(letters(name).includes(letters(specifier.split('/').at(-1))));
  return entryPointsSpelling(modules, path, name)
    .toSorted((a, b) => isHome(b) - isHome(a) || a.specifier.length - b.specifier.length)
    .flatMap((entry) => {
      const importables = importablesOf(modules, entry);
      return [...new Set(importables.flatMap(({ brings }) => brings))]
        .filter(({ selector, outputs }) => selector.includes(name) || outputs.has(name))
        .map((directive) => offerOf(directive, importables))
        .filter(({ importable }) => importable);
    });
}
