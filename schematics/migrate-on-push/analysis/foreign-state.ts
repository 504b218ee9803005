// What is known of members that the workspace does not declare.
import ts from 'typescript';
import { angularDecorators } from '../../../model/components/classes';
import { lastNameOf } from '../../../model/syntax/names';
import { accessOn, declaredName, isMemberAccess } from '../../../model/syntax/nodes';
import { isGlobal } from '../../../model/syntax/scope';
import type { Analysis } from './analysis';
import { ANY_KEY, CONTENTS, type Value } from './bindings';
import type { Blocker } from './blockers';
import { packageOf } from './types';

/** A read of a member, in a template or in code. */
export interface Reading {
  readonly name: string;
  readonly receiver: Value;
  readonly declarations: readonly ts.Declaration[];
  readonly isOwn: boolean;
  /** The field of the view's own instance that the receiver is, if it is one. */
  readonly ownField?: ts.Declaration;
  readonly isCalled: boolean;
  readonly at: Blocker['at'];
}

const BROWSER_STATE = [
  'window',
  'document',
  'location',
  'history',
  'localStorage',
  'sessionStorage',
  'screen',
  'performance',
];
/** Without arguments they give the present. */
const CLOCKS = /^(Date|moment|dayjs|utc)$/;
const IMPURE_METHODS =
  /^(now|random|randomUUID|fromNow|toNow|formatDistanceToNow\w*|is(Today|Past|Future))$/;
const FORM_STATE = /^((in)?valid|pending|(un)?touched|dirty|pristine|errors|hasError)$/;
/** Classes whose instances never change, or whose methods depend on their arguments alone. */
const STEADY_CLASSES =
  /^(File|Blob|URL|URLSearchParams|Console|DomSanitizer|Platform|\w*FormBuilder|Http(Error)?Response|HttpHeaders|HttpParams|(Date|Decimal|Currency|Percent|TitleCase)Pipe|Dayjs|Moment|DateTime|Big|BigNumber|Decimal|NgbDate|UrlTree|UrlSegment|TemplateRef)$/;
/** A change to one of these loads another page. */
const STEADY_MEMBERS = /^(origin|host(name)?|port|protocol|userAgent|baseURI)$/;
const BUILT_INS = [String, Number, Array, Date, Map, Set, RegExp].map(
  ({ prototype }): object => prototype,
);

export function isImpureCall(node: ts.Node): boolean {
  if (isMemberAccess(node))
    return (
      isGlobal(node.expression, ...BROWSER_STATE) &&
      !STEADY_MEMBERS.test(lastNameOf(accessOn(node) ?? node) ?? '')
    );
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const name = lastNameOf(node.expression) ?? '';
  return (
    IMPURE_METHODS.test(name) ||
    (CLOCKS.test(name) &&
      !node.arguments?.length &&
      !(name === 'utc' && /\)\s*\./.test(node.getText())))
  );
}

function isClassMember(declaration: ts.Declaration): boolean {
  return (
    ts.isClassLike(declaration.parent) || /\/lib\.dom\b/.test(declaration.getSourceFile().fileName)
  );
}

/** The part of a value that the read depends on, or why it can change unseen. Nothing, if it cannot. */
export function verdictOnForeign(
  { types }: Analysis,
  reading: Reading,
): string | Blocker | undefined {
  const { name, receiver, declarations, isCalled, isOwn, at } = reading;
  const [declaration] = declarations;
  const form: Blocker = {
    kind: 'form',
    cause: "a form control's state",
    reason: `it shows a form control's \`${name}\``,
    at,
  };
  if (name === CONTENTS || name === ANY_KEY) return name;
  if (receiver.foreign === 'form') return form;
  if (receiver.foreign)
    return {
      kind: 'element',
      cause: 'a #reference',
      reason: `it shows \`${name}\` of a #reference`,
      at,
    };
  if (IMPURE_METHODS.test(name) && isCalled)
    return {
      kind: 'impure',
      cause: `${name}()`,
      reason: `it shows the result of \`${name}()\``,
      at,
    };

  if (!declaration) {
    if (FORM_STATE.test(name) && !receiver.type) return form;
    if (!isCalled && !isOwn) return name === 'length' || name === 'size' ? CONTENTS : name;
    if (!isOwn && BUILT_INS.some((prototype) => name in prototype)) return CONTENTS;
    if (name === 'pipe' || name === 'asObservable') return undefined;
    return {
      kind: 'unknown',
      cause: `${name}${isCalled ? '()' : ''}`,
      reason: `it shows \`${name}\`, whose declaration cannot be found`,
      at,
    };
  }
  const home = packageOf(declaration);
  const holder = receiver.type?.getSymbol()?.name ?? home ?? '';
  if (!isClassMember(declaration))
    return isCalled || name === 'length' || name === 'size' ? CONTENTS : name;

  const type = types.known(types.ofProperty(receiver.type, name));
  const result = isCalled ? types.ofResult(type) : type;
  if (
    types.isSignal(type) ||
    types.isSignal(result) ||
    types.isStream(result) ||
    STEADY_CLASSES.test(holder)
  )
    return undefined;
  if (home === 'typescript' && (STEADY_MEMBERS.test(name) || name === 'location')) return undefined;
  if (home === '@angular/forms') {
    // Finding a control reads no state, unless it is among an array's.
    const isLookup = name === 'get' || (name === 'controls' && !types.isList(type));
    return isLookup ? undefined : form;
  }
  // Whoever listens to an output starts before the first check, and stops with the component.
  const { ownField } = reading;
  if (/^observe(d|rs)$/.test(name) && ownField && angularDecorators(ownField).has('Output'))
    return undefined;
  // A subject is known by its field, since that is what has to change.
  const [source] = home === 'rxjs' ? receiver.sources : [];
  const field =
    source &&
    (ts.isExpression(source.node)
      ? lastNameOf(source.node)
      : declaredName(source.node as ts.Declaration));
  const cause = `${field ?? holder}.${name}${isCalled ? '()' : ''}`;
  const kind =
    home === 'rxjs'
      ? 'service'
      : home === 'typescript'
        ? 'element'
        : isCalled
          ? 'impure'
          : 'package';
  return { kind, cause, reason: `it shows \`${cause}\`, which can change unseen`, at };
}
