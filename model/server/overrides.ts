import ts from 'typescript';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { wordsOf } from '../syntax/names';
import { baseClassExpression, declaredName } from '../syntax/nodes';

const SERVER_CLASS_HEAD = /\bclass\s+\w*(server|ssr)/gi;

function isServerClass(node: ts.ClassDeclaration): boolean {
  return (
    !!baseClassExpression(node) &&
    wordsOf(node.name?.text ?? '').some((word) => word === 'server' || word === 'ssr')
  );
}

/** Tells of a method whether a class such as `ServerLocale`, in the workspace of `file`, replaces it. */
export function serverOverridesAround(
  resolver: Resolver,
  file: ts.SourceFile,
): (method: ts.Declaration) => boolean {
  const { files } = resolver.modules;
  const paths = filesSpelling(
    files,
    withSlashes(file.fileName),
    'code',
    'class',
    SERVER_CLASS_HEAD,
  );
  const servers = [file, ...(paths ?? []).flatMap((path) => files.source(path) ?? [])]
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .filter(isServerClass)
    .map((server) => ({ server, lineage: new Set<ts.Node>(resolver.lineage(server)) }));
  return (method) =>
    servers.some(
      ({ server, lineage }) =>
        lineage.has(method.parent) &&
        resolver.findMember(server, declaredName(method) ?? '')?.parent !== method.parent,
    );
}
