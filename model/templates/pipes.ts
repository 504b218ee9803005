import ts from 'typescript';
import { angularClassOf, metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { type FunctionNode, declaredName, isFunction } from '../syntax/nodes';
import { classesIn } from './templates';

const PIPE_NAME = /\bname\s*:\s*['"`].*/g;
const PIPE_USE = /(?<!\|)\|(?!\|)\s*[\w$]+/g;

export function pipeNameOf(pipe: ts.ClassLikeDeclaration): string | undefined {
  const name = angularClassOf(pipe)?.kind === 'pipe' ? metadataOf(pipe, 'name') : undefined;
  return name && ts.isStringLiteralLike(name) ? name.text : undefined;
}

export function transformOf(
  resolver: Resolver,
  pipe: ts.ClassLikeDeclaration,
): FunctionNode | undefined {
  return resolver
    .lineage(pipe)
    .flatMap(({ members }): readonly ts.Node[] =>
      members.filter((member) => declaredName(member) === 'transform'),
    )
    .find(isFunction);
}

/** The app's own pipe that the name stands for in the component's template. Nothing, if that is not certain. */
export function pipeNamed(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  name: string,
): ts.ClassDeclaration | undefined {
  return resolver.remember(`pipe ${name}`, component, () => {
    const { files } = resolver.modules;
    const home = component.getSourceFile();
    const pipes = (filesSpelling(files, withSlashes(home.fileName), 'code', name, PIPE_NAME) ?? [])
      .filter((path) => files.text(path)?.includes('Pipe'))
      .flatMap((path) => classesIn(files.source(path)))
      .filter((pipe) => pipeNameOf(pipe) === name);
    const imports = pipes.length > 0 ? metadataOf(component, 'imports') : undefined;
    const listed = imports && ts.isArrayLiteralExpression(imports) ? [...imports.elements] : [];
    const imported = pipes.find((pipe) =>
      listed.some((one) => resolver.declarationOf(one) === pipe),
    );
    if (imported) return imported;
    // A package's pipe may have the same name.
    const isPackages = listed.some(
      (one) => one.getText().toLowerCase() === `${name}pipe`.toLowerCase(),
    );
    return pipes.length === 1 && !isPackages ? pipes[0] : undefined;
  });
}

/** The files whose templates apply a pipe of this one's name. */
export function filesApplying(resolver: Resolver, pipe: ts.ClassLikeDeclaration): string[] {
  const name = pipeNameOf(pipe);
  if (name === undefined) return [];
  const home = withSlashes(pipe.getSourceFile().fileName);
  const { files } = resolver.modules;
  const applies = (path: string): boolean =>
    !!files
      .text(path)
      ?.match(PIPE_USE)
      ?.some((use) => use.slice(1).trim() === name);
  return (['templates', 'code'] as const)
    .flatMap((kind) => filesSpelling(files, home, kind, name, PIPE_USE) ?? [])
    .filter(applies);
}
