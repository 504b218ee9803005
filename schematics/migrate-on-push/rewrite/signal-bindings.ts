import ts from 'typescript';
import type { TextChange } from '../../../model/change-detection/marking';
import { hasWord } from '../../../model/project/text-index';
import { declaredName } from '../../../model/syntax/nodes';
import { type Template, componentsUsing, templateOf } from '../../../model/templates/templates';
import { alternativesOf, isPrimitive } from '../../shared/migration/types';
import type { Analysis } from '../analysis/analysis';
import type { Access, Assignment } from '../analysis/bindings';
import { isNullable } from '../analysis/types';

/** Positions are in the template's text. */
export interface TemplateChange extends TextChange {
  readonly template: Template;
}

const TESTED = /^\s*(\?\.|!|==|\?\?|\|\||&&|\?\s)/;

function changesToWrite(
  text: string,
  { name, start, end }: Access,
  write: Assignment,
): TextChange[] | undefined {
  const { operator, value, isStatement } = write;
  if (!isStatement || text.slice(end, value.start).trim() !== operator) return undefined;
  const old =
    operator === '=' ? '' : `${text.slice(write.start, start)}${name}() ${operator.slice(0, -1)} `;
  const needsParentheses = old !== '' && !/^[\w$.]+$/.test(text.slice(value.start, value.end));
  return [
    { start: end, end: value.start, text: `.set(${old}${needsParentheses ? '(' : ''}` },
    { start: value.end, end: value.end, text: needsParentheses ? '))' : ')' },
  ];
}

/**
 * A condition narrows a field and its paths, but not a call. Gives `!` where that makes up for it,
 * and nothing where the template might no longer compile.
 */
function assertionFor(
  { types }: Analysis,
  text: string,
  access: Access,
  declared: ts.Type,
  checksNull: boolean,
): string | undefined {
  const guards = access.guards.filter((guard) => hasWord(guard, access.name));
  if (guards.length === 0) return '';
  const rest = text.slice(access.end);
  const type = types.known(declared);
  const isUnion = (one: ts.Type | undefined): boolean =>
    !!one && !(one.flags & ts.TypeFlags.Boolean) && alternativesOf(one).length > 1;
  const isOpen =
    !!(declared.flags & ts.TypeFlags.Unknown) ||
    guards.some((guard) => /\b(typeof|instanceof)\b/.test(guard));
  if ((isUnion(type) || isOpen) && !/^\s*[=!]=/.test(rest)) return undefined;

  const path = /^(?:[?!]?\.[\w$]+|\[[^\]]*\])*/.exec(rest)?.[0].match(/[\w$]+/g) ?? [];
  let holder = type;
  for (const step of path) {
    const inner = types.ofProperty(holder, step);
    if (!guards.some((guard) => hasWord(guard, step))) break;
    if (inner ? isNullable(inner) || (isUnion(inner) && !isPrimitive(inner)) : checksNull && holder)
      return undefined;
    holder = types.known(inner);
  }
  return isNullable(declared) && !TESTED.test(rest) ? '!' : '';
}

/** What the field's bindings become. Nothing, if one of them has to stay as it is. */
export function templateChangesFor(
  analysis: Analysis,
  field: ts.PropertyDeclaration,
  checksNull: boolean,
): TemplateChange[] | undefined {
  const { codebase, uses, catalog } = analysis;
  const { files } = codebase.resolver.modules;
  const accesses = uses.inTemplates(field);
  const declared = codebase.checker.getTypeAtLocation(field);
  const changes: TemplateChange[] = [];
  for (const access of accesses) {
    const { view, start, end, write } = access;
    const template = templateOf(files, view.owner);
    if (!template || !access.isOwn || access.isInHost || access.isFrozen || access.given)
      return undefined;
    const { source, text } = template;
    const sharers = typeof source === 'string' ? componentsUsing(files, source) : [];
    if (sharers.some((one) => !catalog.lineageOf(one).includes(field.parent))) return undefined;
    // Escapes and entities shift the positions.
    if (
      (typeof source !== 'string' && source.getText().includes('\\')) ||
      text.slice(start, end) !== declaredName(field)
    )
      return undefined;

    // `[(value)]` takes the signal itself, but no condition narrows that.
    const isTwoWay = accesses.some(
      (one) => one.view === view && one.start === start && one.write?.assignment === 'two-way',
    );
    if (write?.assignment === 'two-way') continue;
    const assertion = write ? '' : assertionFor(analysis, text, access, declared, checksNull);
    if (
      assertion === undefined ||
      (isTwoWay &&
        (assertion !== '' || !/["']\s*$/.test(text.slice(0, start).replace(/this\.$/, ''))))
    )
      return undefined;
    if (isTwoWay) continue;
    const own = write
      ? changesToWrite(text, access, write.assignment)
      : [{ start: end, end, text: `()${assertion}` }];
    if (!own) return undefined;
    changes.push(...own.map((change) => ({ ...change, template })));
  }
  return changes;
}
