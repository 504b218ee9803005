import { LRUCache } from 'lru-cache';
import ts from 'typescript';
import { metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling, workspaceRootOf } from '../project/text-search';
import { subclassesOf } from '../project/usages';
import { type Compiler, compilerAt } from './compiler';
import { type TemplateElement, elementsIn } from './elements';
import { classesIn, componentsUsing, templateOf } from './templates';

/** One place where a template shows a component, or applies a directive. */
export interface Placement {
  readonly host: ts.ClassLikeDeclaration;
  readonly element: TemplateElement;
  /** All elements of that template. */
  readonly neighbours: readonly TemplateElement[];
}

export interface Placements {
  readonly placements: readonly Placement[];
  /** False when a template that may hold another cannot be read. */
  readonly isComplete: boolean;
}

const UNKNOWN: Placements = { placements: [], isComplete: false };

const INLINE_TEMPLATE = /\btemplate\s*:[^]*/g;

const parsed = new LRUCache<string, { readonly elements?: readonly TemplateElement[] }>({
  maxSize: 4_000_000,
  sizeCalculation: (_, text) => text.length + 1,
});

function elementsOf(ng: Compiler, text: string): readonly TemplateElement[] | undefined {
  const known = parsed.get(text) ?? { elements: elementsIn(ng, text) };
  parsed.set(text, known);
  return known.elements;
}

function ownPlacementsOf(resolver: Resolver, directive: ts.ClassLikeDeclaration): Placements {
  const { files } = resolver.modules;
  const selector = metadataOf(directive, 'selector');
  if (!selector) return { placements: [], isComplete: true };
  const path = withSlashes(directive.getSourceFile().fileName);
  const root = workspaceRootOf(files, path);
  const ng = ts.isStringLiteralLike(selector) ? compilerAt(root ?? path) : undefined;
  if (!ng || !ts.isStringLiteralLike(selector)) return UNKNOWN;

  const matcher = new ng.SelectorMatcher<true>();
  let words: string[];
  try {
    const selectors = ng.CssSelector.parse(selector.text);
    matcher.addSelectables(selectors, true);
    words = selectors.map(
      ({ attrs, element, classNames }) => attrs[0] ?? classNames[0] ?? element ?? '',
    );
  } catch {
    return UNKNOWN;
  }

  let isComplete = true;
  const hosts = new Set<ts.ClassLikeDeclaration>(classesIn(directive.getSourceFile()));
  for (const word of words) {
    const external = filesSpelling(files, path, 'templates', word);
    const inline = filesSpelling(files, path, 'code', word, INLINE_TEMPLATE);
    isComplete &&= !!external && !!inline;
    for (const file of external ?? [])
      for (const host of componentsUsing(files, file)) hosts.add(host);
    for (const file of inline ?? []) {
      const source = files.source(file);
      isComplete &&= source !== undefined;
      for (const host of classesIn(source)) hosts.add(host);
    }
  }

  const placements = [...hosts].flatMap((host) => {
    if (!metadataOf(host, 'template') && !metadataOf(host, 'templateUrl')) return [];
    const text = templateOf(files, host)?.text;
    if (text !== undefined && !words.some((word) => text.includes(word))) return [];
    const neighbours = text === undefined ? undefined : elementsOf(ng, text);
    isComplete &&= neighbours !== undefined;
    return (neighbours ?? [])
      .filter((element) => matcher.match(element.selector, null))
      .map((element) => ({ host, element, neighbours: neighbours ?? [] }));
  });
  return { placements, isComplete };
}

/** Who shows this component or applies this directive, or one that extends it. */
export function placementsOf(resolver: Resolver, directive: ts.ClassLikeDeclaration): Placements {
  return resolver.remember(placementsOf, directive, () => {
    const all = [directive, ...subclassesOf(resolver, directive)].map((one) =>
      ownPlacementsOf(resolver, one),
    );
    return {
      placements: all.flatMap(({ placements }) => placements),
      isComplete: all.every(({ isComplete }) => isComplete),
    };
  });
}
