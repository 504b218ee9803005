import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { stagesOf } from '../streams/pipelines';
import { isSubject } from '../streams/subjects';
import { isExport } from '../syntax/imports';
import { isPublic, usesOfField } from '../syntax/members';
import { nodesOfKind } from '../syntax/node-index';
import { accessOn, accessedName, isMemberAccess, methodCall } from '../syntax/nodes';
import { declarationIn, reaches } from './reach';

const READING = ['asObservable', 'pipe', 'value', 'getValue', 'subscribe'];

function isFedByNavigation(resolver: Resolver, subject: ts.PropertyDeclaration): boolean {
  const file = subject.getSourceFile();
  if (!file.text.includes('.events')) return false;
  const followers = nodesOfKind(file, ts.SyntaxKind.CallExpression).filter((call) => {
    const method = methodCall(call);
    const source = method?.name === 'subscribe' && stagesOf(resolver, method.receiver).source;
    return (
      !!source &&
      isMemberAccess(source) &&
      isExport(resolver.importedClassOf(source.expression), '@angular/router', 'Router')
    );
  });
  const start = followers.map((node) => ({ node, self: subject.parent }));
  return reaches(resolver, start, ({ node, self }) => {
    const method = methodCall(node);
    return (
      method?.name === 'next' &&
      declarationIn(resolver, { node: method.receiver, self }) === subject
    );
  });
}

/** Whether a service's subject never emits again, or does so on a navigation, which mostly replaces the page. */
export function staysForThePage(resolver: Resolver, field: ts.Declaration): boolean {
  if (!ts.isPropertyDeclaration(field) || !field.initializer) return false;
  if (!isSubject(resolver, field.initializer)) return false;
  const isOnlyRead = usesOfField(field).every((use) => {
    const access = accessOn(use);
    return !!access && READING.includes(accessedName(access) ?? '');
  });
  const isHidden = !isPublic(field) && !ts.getModifiers(field)?.some(isProtected);
  return (isOnlyRead && isHidden) || isFedByNavigation(resolver, field);
}

function isProtected({ kind }: ts.Modifier): boolean {
  return kind === ts.SyntaxKind.ProtectedKeyword;
}
