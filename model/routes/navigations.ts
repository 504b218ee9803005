import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { asCallTo, isExport, isImported } from '../syntax/imports';
import { classOfThis } from '../syntax/members';
import {
  callReceiving,
  findProperty,
  isMemberAccess,
  isThis,
  methodCall,
  propertyValue,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import type { Origin } from './dead-links';
import { type Link, branchesOf, linkOfCommands, linkOfUrl } from './links';
import { ROUTER } from './route-literals';

/** One place that a call of the router may lead to. */
export interface Navigation {
  readonly target: ts.Expression;
  readonly link: Link;
  readonly origin: Origin;
}

const TAKES_COMMANDS = ['navigate', 'createUrlTree'];
const TAKES_URL = ['navigateByUrl', 'parseUrl'];

export function isRouter(resolver: Resolver, expression: ts.Expression): boolean {
  if (isExport(resolver.importedClassOf(expression), ROUTER, 'Router')) return true;
  // `injector.get(Router)`, or a parameter that defaults to `inject(Router)`.
  const { value, declaration } = resolver.originOf(expression);
  const made = declaration && ts.isParameter(declaration) ? declaration.initializer : value;
  const token = made && ts.isCallExpression(made) ? made.arguments[0] : undefined;
  return token !== undefined && isImported(token, ROUTER, 'Router');
}

/** A tree may also be made to take a URL apart, to compare it, or to address the server. */
function isFollowed(tree: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(tree)) return false;
  seen.add(tree);
  const { parent } = withWrappers(tree);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return true;
  if (ts.isVariableDeclaration(parent))
    return referencesTo(parent).some((use) => isFollowed(use, seen));
  if (ts.isNewExpression(parent)) return isImported(parent.expression, ROUTER, 'RedirectCommand');
  const call = callReceiving(tree);
  if (call) return methodCall(call)?.name === 'navigateByUrl' || !!asCallTo(call, 'rxjs', 'of');
  return (
    (ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent)) &&
    isFollowed(parent, seen)
  );
}

function originOf(resolver: Resolver, given: ts.Expression | undefined): Origin {
  if (!given) return 'root';
  const extras = unwrap(given);
  if (!ts.isObjectLiteralExpression(extras) || extras.properties.some(ts.isSpreadAssignment))
    return undefined;
  if (!findProperty(extras, 'relativeTo')) return 'root';
  const route = propertyValue(extras, 'relativeTo');
  if (!route || !isMemberAccess(route) || !isThis(route.expression)) return undefined;
  const field = resolver.declarationOf(route);
  const token = field && injectedTokenOf(field);
  const component = classOfThis(route);
  return token && isImported(token, ROUTER, 'ActivatedRoute') && component
    ? () => [component]
    : undefined;
}

/** Where the call leads, if it is one of the router's. */
export function navigationsBy(resolver: Resolver, call: ts.CallExpression): Navigation[] {
  const method = methodCall(call);
  const [first, extras] = call.arguments;
  if (!method || !first) return [];
  const takesCommands = TAKES_COMMANDS.includes(method.name);
  if (!takesCommands && !TAKES_URL.includes(method.name)) return [];
  if (!method.name.startsWith('navigate') && !isFollowed(call)) return [];
  // That is how an app shows its not-found page under the address that was asked for.
  if (propertyValue(extras, 'skipLocationChange') ?? propertyValue(extras, 'browserUrl')) return [];
  if (!isRouter(resolver, method.receiver)) return [];
  return branchesOf(first).flatMap((target) => {
    const link = (takesCommands ? linkOfCommands : linkOfUrl)(resolver, target);
    return link ? { target, link, origin: originOf(resolver, extras) } : [];
  });
}
