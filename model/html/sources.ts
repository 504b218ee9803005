// Where text comes from, as far as one expression tells.
import ts from 'typescript';
import { metadataOf } from '../components/classes';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { lastNameOf, wordsOf } from '../syntax/names';
import { declaredName, isMemberAccess, unwrap } from '../syntax/nodes';
import { piecesOf } from '../syntax/strings';
import { templateOf } from '../templates/templates';

const ASSET = /^(\.?\/)?(assets|static|icons|images|img)\/|^(?!\/?api\/)[\w./-]+\.svg$/;
const SETTINGS_WORDS = /^(config|configuration|settings|env|environment)$/;

/** Whether the URL is that of a file which ships with the app. */
export function isAssetUrl(resolver: Resolver, url: ts.Expression | undefined): boolean {
  const pieces = url ? piecesOf(resolver.originOf(url).value) : [];
  if (pieces.some((piece) => typeof piece === 'string' && /(^|\/)assets\//.test(piece)))
    return true;
  const [first] = pieces;
  const start = typeof first === 'object' ? constantText(resolver, first) : first;
  return ASSET.test(start ?? '');
}

/** Whether the value is read from the app's settings, as `this.config.viewer.url` is. */
export function isSetting(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const name = lastNameOf(node) ?? '';
  if (wordsOf(name).some((word) => SETTINGS_WORDS.test(word))) return true;
  if (/(base|api|server|backend)_?(url|uri|href|path)$|^origin$/i.test(name)) return true;
  return (isMemberAccess(node) || ts.isCallExpression(node)) && isSetting(node.expression);
}

/** Whether the name is that of a picture, which apps mostly supply themselves. */
export function isArtwork(expression: ts.Expression): boolean {
  return wordsOf(lastNameOf(expression) ?? '').some((word) => /^(icon|svg|logo)$/.test(word));
}

/** Unlike a logo, an icon is seldom uploaded: even one that a server sends is the app's own. */
export function isIcon(expression: ts.Expression): boolean {
  const isBuilt = ts.isCallExpression(expression) && expression.arguments.length > 0;
  return (
    !isBuilt &&
    /^icon( (image|svg|html|markup))?$|. icon$/.test(
      wordsOf(lastNameOf(expression) ?? '').join(' '),
    )
  );
}

/** Whether the code makes `data:` URLs of files. */
export function readsDataUrl(code: ts.Node): boolean {
  return /\.(readAsDataURL|toDataURL)\(/.test(code.getText());
}

/** Whether the value only holds the place of a later one. */
export function isPlaceholder(value: ts.Expression | undefined): boolean {
  return !value || /^(''|""|``|null|undefined|\[\]|\{\})$/.test(unwrap(value).getText());
}

/** Whether the component's template writes the field, as `[(ngModel)]="draft"` does. */
export function isEditedInTemplate(resolver: Resolver, field: ts.Declaration): boolean {
  if (
    !ts.isPropertyDeclaration(field) ||
    (!metadataOf(field.parent, 'templateUrl') && !metadataOf(field.parent, 'template'))
  )
    return false;
  const text = templateOf(resolver.modules.files, field.parent)?.text ?? '';
  return [...text.matchAll(/\[\(\w+\)\]\s*=\s*["']\s*([\w$]+)\s*["']/g)].some(
    ([, name]) => name === declaredName(field),
  );
}
