import ts from 'typescript';
import { angularDecorators, metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { workspaceRootOf } from '../project/text-search';
import {
  accessedName,
  declaredName,
  isFunction,
  isMemberAccess,
  isThis,
  isWrittenTo,
  unwrap,
  walk,
} from '../syntax/nodes';
import { compilerAt } from '../templates/compiler';
import { type Read, parseTemplate } from '../templates/syntax';
import { templateOf } from '../templates/templates';

/** What a component's template and host bindings read. */
export interface View {
  readonly component: ts.ClassLikeDeclaration;
  /** The template, followed by an element that stands for the host's bindings and listeners. */
  readonly text: string;
  /** The component's members that the template shows, also through getters and methods. */
  readonly inTemplate: ReadonlySet<string>;
  /** The same for host bindings, which are checked with the parent's view. */
  readonly inHost: ReadonlySet<string>;
  /** Every name that those read, of whichever object. */
  readonly names: ReadonlySet<string>;
  /** The members that listeners name. */
  readonly handlers: ReadonlySet<string>;
  /** Each path that is shown, as code: `this.store.items`. */
  readonly paths: readonly string[];
}

/** The class's `host` entries and host decorators, as a template's attributes. */
function hostAttributesOf(owner: ts.ClassLikeDeclaration): string[] {
  const host = metadataOf(owner, 'host');
  const listed = (host && ts.isObjectLiteralExpression(host) ? host.properties : []).flatMap(
    (entry) => {
      const key = declaredName(entry) ?? '';
      const value = ts.isPropertyAssignment(entry) ? entry.initializer : undefined;
      return value && ts.isStringLiteralLike(value) && /^[[(]/.test(key)
        ? `${key.startsWith('[') ? '[bound]' : key}="${value.text.replaceAll('"', '&quot;')}"`
        : [];
    },
  );
  const decorated = owner.members.flatMap((member) => {
    const decorators = angularDecorators(member);
    const name = declaredName(member) ?? '';
    const [event] = decorators.get('HostListener')?.arguments ?? [];
    if (event && ts.isStringLiteralLike(event)) return `(${event.text})="${name}()"`;
    return decorators.has('HostBinding') ? `[bound]="${name}"` : [];
  });
  return [...listed, ...decorated];
}

/** A template with an element for each of the host's bindings and listeners, inherited ones too. */
export function hostTextOf(resolver: Resolver, directive: ts.ClassLikeDeclaration): string {
  const attributes = resolver.lineage(directive).flatMap(hostAttributesOf);
  return attributes.map((attribute) => `<i ${attribute}></i>`).join('');
}

function membersAmong(reads: readonly Read[]): string[] {
  return reads.filter(({ path }) => path?.length === 0).map(({ name }) => name);
}

/** The members, and those that their getters and methods read. It adds all that they spell to `names`. */
function readThrough(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  start: readonly string[],
  names: Set<string>,
): Set<string> {
  const members = new Set(start);
  for (const name of members) {
    const member = resolver.findMember(component, name);
    const code =
      member && ts.isPropertyDeclaration(member) && member.initializer
        ? unwrap(member.initializer)
        : member;
    if (!code || !isFunction(code)) continue;
    walk(code.body, (node) => {
      const read = isMemberAccess(node) && !isWrittenTo(node) ? accessedName(node) : undefined;
      if (read === undefined || !isMemberAccess(node)) return;
      names.add(read);
      if (isThis(node.expression)) members.add(read);
    });
  }
  return members;
}

function read(resolver: Resolver, component: ts.ClassLikeDeclaration): View | undefined {
  const { files } = resolver.modules;
  const template = templateOf(files, component)?.text;
  if (template === undefined) return undefined;
  const path = withSlashes(component.getSourceFile().fileName);
  const ng = compilerAt(workspaceRootOf(files, path) ?? path);
  const hostText = hostTextOf(resolver, component);
  const [own, hosted] = [template, hostText].map((text) =>
    text === '' ? [] : ng && parseTemplate(ng, text)?.reads,
  );
  if (!own || !hosted) return undefined;

  const all = [...own, ...hosted];
  const shown = all.filter(({ isInListener }) => !isInListener);
  const names = new Set(shown.map(({ name }) => name));
  const membersShownBy = (reads: readonly Read[]): Set<string> => {
    const bound = reads.filter(
      ({ isInListener, name, start }) =>
        !isInListener &&
        // A function that is only handed to a child runs when the child pleases.
        (reads !== own ||
          !isRoutine(resolver, component, name) ||
          /^\s*(\?\.)?\(/.test(template.slice(start + name.length))),
    );
    return readThrough(resolver, component, membersAmong(bound), names);
  };
  const paths = shown.flatMap(({ path: steps, name }) =>
    steps ? ['this', ...steps, name].join('.').replaceAll('.()', '()') : [],
  );
  return {
    component,
    text: template + hostText,
    inTemplate: membersShownBy(own),
    inHost: membersShownBy(hosted),
    names,
    handlers: new Set(membersAmong(all.filter(({ isInListener }) => isInListener))),
    paths: [...new Set(paths)],
  };
}

function isRoutine(resolver: Resolver, component: ts.ClassLikeDeclaration, name: string): boolean {
  const member = resolver.findMember(component, name);
  if (!member || ts.isMethodDeclaration(member)) return !!member;
  return (
    ts.isPropertyDeclaration(member) &&
    !!member.initializer &&
    isFunction(unwrap(member.initializer))
  );
}

/** Nothing, if the template is missing, computed or broken. */
export function viewOf(resolver: Resolver, component: ts.ClassLikeDeclaration): View | undefined {
  return resolver.remember(viewOf, component, () => read(resolver, component));
}

/** Whether the template or the host listens to the event, which marks the view. */
export function listensTo({ text }: View, event: ts.Expression | undefined): boolean {
  if (!event || !ts.isStringLiteralLike(event)) return false;
  return [...text.matchAll(/\((?:\w+:)?([\w-]+)[\w.]*\)\s*=/g)].some(
    ([, name]) => name === event.text,
  );
}
