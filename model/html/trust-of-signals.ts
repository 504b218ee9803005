import ts from 'typescript';
import { makesResource } from '../signals/resource-callbacks';
import type { SignalInfo } from '../signals/signals';
import { asCallTo } from '../syntax/imports';
import {
  accessOn,
  hasModifier,
  isFunction,
  isMemberAccess,
  propertyValue,
  returnedExpressions,
} from '../syntax/nodes';
import { usesOf } from '../values/assigned-values';
import { mentionsSanitizer } from './sanitizing';
import { isAssetUrl, isEditedInTemplate, isPlaceholder } from './sources';
import type { Path, Trail } from './trail';
import { type Trust, worstOf } from './trust-levels';
import { ofInput, ofWrites } from './trust-of-names';
import { ofStream } from './trust-of-streams';

export function ofSignal(
  trail: Trail,
  { kind, creation }: SignalInfo,
  signal: ts.Expression,
  path: Path,
): Trust {
  const holder =
    creation &&
    (ts.isPropertyDeclaration(creation.parent) || ts.isVariableDeclaration(creation.parent))
      ? creation.parent
      : trail.resolver.declarationOf(signal);
  if (kind === 'input' || kind === 'model')
    return holder && creation ? ofInput(trail, holder, creation, path) : 'raw';
  const { value } = trail.resolver.originOf(signal);
  const owner = isMemberAccess(value) && trail.resolver.originOf(value.expression).value;
  if (owner && ts.isCallExpression(owner) && makesResource(owner))
    return ofResource(trail, owner, path);
  const source = creation?.arguments[0];
  if (source && asCallTo(creation, '@angular/core/rxjs-interop', 'toSignal'))
    return ofStream(trail, source, path);
  if (source && isFunction(source)) return trail.ofResult(source, [], path);
  const written = holder ? ofWrites(trail, holder, path, 'set', 'update') : [];
  const isFilledElsewhere =
    !!holder &&
    !!creation &&
    (isEditedInTemplate(trail.resolver, holder) ||
      (isPlaceholder(source) && !usesOf(holder).some((use) => accessOn(use))));
  const start = isFilledElsewhere ? 'data' : source ? trail.of(source, path) : 'unknown';
  return worstOf(['unknown', start, ...written]);
}

function ofResource(trail: Trail, resource: ts.CallExpression, path: Path): Trust {
  if (mentionsSanitizer(resource)) return 'unknown';
  const [options] = resource.arguments;
  if (options && isFunction(options)) {
    const urls = returnedExpressions(options);
    return urls.every((url) => isAssetUrl(trail.resolver, url)) ? 'safe' : 'raw';
  }
  const given = propertyValue(options, 'stream') ?? propertyValue(options, 'loader');
  const loader = given && trail.resolver.functionOf(given);
  if (!loader) return 'unknown';
  const isAsync = hasModifier(loader, ts.ModifierFlags.Async);
  return trail.ofResult(loader, [() => 'unknown'], path, !isAsync);
}
