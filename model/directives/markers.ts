// Names that look like a directive's, but that styles, code or the browser give a meaning.
import { posix } from 'node:path';
import ts from 'typescript';
import { metadataOf } from '../components/classes';
import { Evaluator } from '../project/evaluator';
import { isInstalled, withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { SELECTOR_OPTION } from './decorated';
import type { Directive } from './directives';
import { needsOnlyAngular } from './package-index';

/** Whether a style or a query selects by this attribute. `near` are the directives of its element and the outer ones. */
export function isHook(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  name: string,
  { directive, near }: { directive: Directive; near: readonly Directive[] },
): boolean {
  const { files } = resolver.modules;
  const source = component.getSourceFile();
  const path = withSlashes(source.fileName);
  const evaluator = new Evaluator(resolver);
  const own = ['styleUrl', 'styleUrls']
    .flatMap((key) => [...evaluator.itemsOf(metadataOf(component, key))])
    .flatMap((url) => evaluator.stringOf(url) ?? [])
    .map((url) => posix.join(posix.dirname(path), url));
  // A theme that names a package's prefixed attribute adjusts its directive, and does not replace it.
  const isThemed = isInstalled(directive.path) && !/^[a-z]+$/.test(name);
  const others = isThemed
    ? []
    : [
        ...(filesSpelling(files, path, 'styles', name) ?? []),
        ...near.map((one) => one.path).filter((one) => !isInstalled(one)),
      ];
  const selector = new RegExp(`\\[${name.replace(/[^\w-]/g, '\\$&')}(\\](?![=)])|[~|^$*]?=)`, 'i');
  return [source.text, ...[...own, ...others].map((file) => files.text(file) ?? '')].some((text) =>
    selector.test(text.replace(SELECTOR_OPTION, '')),
  );
}

export function allowsCustomElements(component: ts.ClassLikeDeclaration): boolean {
  const schemas = metadataOf(component, 'schemas');
  return !!schemas && !(ts.isArrayLiteralExpression(schemas) && schemas.elements.length === 0);
}

/** What Stencil's wrappers and their declarations spell. */
const WRAPPER = /\bProxyCmp\b|\bdefineCustomElement|\bextends Components\./;

/** Whether a directive may wrap the custom element of its tag, or be registered as it. */
export function mayBeCustomElement(resolver: Resolver, { path, isComponent }: Directive): boolean {
  const { files } = resolver.modules;
  if (WRAPPER.test(files.text(path) ?? '')) return true;
  if (isInstalled(path)) return !needsOnlyAngular(files, path);
  return !isComponent || filesSpelling(files, path, 'code', 'createCustomElement')?.length !== 0;
}
