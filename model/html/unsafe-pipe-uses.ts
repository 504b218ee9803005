import { posix } from 'node:path';
import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { workspaceRootOf } from '../project/text-search';
import { compilerAt } from '../templates/compiler';
import { offsetsOf } from '../templates/nodes';
import { filesApplying, pipeNameOf, pipeNamed } from '../templates/pipes';
import { type Template, classesIn, componentsUsing, templateOf } from '../templates/templates';
import { elementNodesIn } from '../templates/trees';
import type { SinkKind } from './sinks';
import { unsafeBypassIn } from './template-sinks';

export interface UnsafeUse {
  readonly kind: SinkKind;
  /** The file's name and the line. */
  readonly place: string;
}

function placeIn(path: string, { source, text }: Template, offset: number): string {
  const before =
    typeof source === 'string' ? '' : source.getSourceFile().text.slice(0, source.getStart());
  return `${posix.basename(path)}:${(before + text.slice(0, offset)).split('\n').length}`;
}

function firstUseIn(
  resolver: Resolver,
  path: string,
  component: ts.ClassDeclaration,
  name: string,
): UnsafeUse | undefined {
  const { files } = resolver.modules;
  const template = templateOf(files, component);
  const ng = compilerAt(workspaceRootOf(files, path) ?? posix.dirname(path));
  if (!ng || !template) return undefined;
  for (const element of elementNodesIn(ng, template.text) ?? []) {
    for (const input of element.inputs ?? []) {
      const bypass = unsafeBypassIn(resolver, template.text, element, input, () => [component]);
      if (bypass?.pipe === name)
        return {
          kind: bypass.kind,
          place: placeIn(path, template, offsetsOf(input.sourceSpan)[0]),
        };
    }
  }
  return undefined;
}

/** The first binding in the workspace that lets outside text through the bypass pipe. */
export function unsafeUseOf(
  resolver: Resolver,
  pipe: ts.ClassLikeDeclaration,
): UnsafeUse | undefined {
  const { files } = resolver.modules;
  const name = pipeNameOf(pipe) ?? '';
  for (const path of filesApplying(resolver, pipe)) {
    const components = path.endsWith('.html')
      ? componentsUsing(files, path)
      : classesIn(files.source(path));
    for (const component of components) {
      const use =
        pipeNamed(resolver, component, name) === pipe &&
        firstUseIn(resolver, path, component, name);
      if (use) return use;
    }
  }
  return undefined;
}
