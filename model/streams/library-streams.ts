import type { Imported } from '../syntax/imports';

/** `scoped` lasts as long as the service, which a component may provide for itself. */
export type KnownStream = 'endless' | 'scoped' | 'owned' | 'ends' | 'writes';

/** The streams of well-known services, by `<package> <class>` and member. `''` is the service itself. */
const KNOWN = new Map<string, Readonly<Record<string, KnownStream>>>([
  [
    '@angular/common/http HttpClient',
    { get: 'ends', head: 'ends', options: 'ends', jsonp: 'ends', '*': 'writes' },
  ],
  ['@angular/router Router', { events: 'endless' }],
  ['@angular/router ActivatedRoute', { '*': 'owned' }],
  ['@angular/common Location', { '': 'endless' }],
  ['@angular/core ApplicationRef', { isStable: 'endless' }],
  [
    '@angular/core NgZone',
    { onStable: 'endless', onUnstable: 'endless', onMicrotaskEmpty: 'endless' },
  ],
  ['@angular/service-worker SwUpdate', { versionUpdates: 'endless', unrecoverable: 'endless' }],
  ['@angular/service-worker SwPush', { messages: 'endless', notificationClicks: 'endless' }],
  ['@angular/cdk/layout BreakpointObserver', { observe: 'endless' }],
  ['@angular/cdk/observers ContentObserver', { observe: 'endless' }],
  ['@angular/cdk/bidi Directionality', { change: 'endless' }],
  ['@angular/cdk/scrolling ScrollDispatcher', { scrolled: 'endless', ancestorScrolled: 'endless' }],
  ['@angular/cdk/scrolling ViewportRuler', { change: 'endless' }],
  ['@angular/cdk/overlay ScrollDispatcher', { scrolled: 'endless', ancestorScrolled: 'endless' }],
  ['@angular/cdk/overlay ViewportRuler', { change: 'endless' }],
  ['@angular/cdk/dialog Dialog', { afterOpened: 'endless', afterAllClosed: 'endless' }],
  ['@angular/material/dialog MatDialog', { afterOpened: 'endless', afterAllClosed: 'endless' }],
  ['@ngrx/store Store', { '': 'endless', select: 'endless' }],
  ['@ngrx/store ActionsSubject', { '': 'endless' }],
  ['@ngrx/store ScannedActionsSubject', { '': 'endless' }],
  ['@ngrx/component-store ComponentStore', { select: 'scoped', state$: 'scoped' }],
  ['@ngxs/store Actions', { '': 'endless' }],
  ['@ngrx/effects Actions', { '': 'endless' }],
  ['@ngxs/store Store', { select: 'endless', selectOnce: 'ends', dispatch: 'writes' }],
  [
    '@ngx-translate/core TranslateService',
    {
      get: 'ends',
      use: 'ends',
      stream: 'endless',
      getStreamOnTranslationChange: 'endless',
      onLangChange: 'endless',
      onTranslationChange: 'endless',
      onDefaultLangChange: 'endless',
      onFallbackLangChange: 'endless',
    },
  ],
  [
    '@jsverse/transloco TranslocoService',
    { langChanges$: 'endless', selectTranslate: 'endless', events$: 'endless' },
  ],
]);

/** Members that complete when a dialog, sheet or snack bar closes, on whichever class. */
export const CLOSING_MEMBERS: ReadonlySet<string> = new Set([
  'afterClosed',
  'afterOpened',
  'beforeClosed',
  'afterDismissed',
  'onAction',
  'afterClose',
  'backdropClick',
  'keydownEvents',
  'outsidePointerEvents',
  'detachments',
]);

/** Members that live as long as the control or query list that has them. */
export const CHANGE_MEMBERS: ReadonlySet<string> = new Set([
  'valueChanges',
  'statusChanges',
  'changes',
]);

export function knownStream(
  service: Imported | undefined,
  member: string,
): KnownStream | undefined {
  const members = service && KNOWN.get(`${service.module} ${service.name}`);
  if (!members) return undefined;
  return Object.hasOwn(members, member)
    ? members[member]
    : member === ''
      ? undefined
      : members['*'];
}

const LASTING_METHOD =
  /^(observe|watch|listen|monitor|stream|select(?!Once|Snapshot)|on[A-Z])|(Changes?|Events?|Stream|Observable|\$)$/;
const ONE_OFF_FIELD = /ready|init|loaded|clos|dismiss|destroy|complet|done|result|first/i;

/**
 * Whether an Observable of another package's object goes on emitting, by its name. A field nearly
 * always does, and a method is most often a request.
 */
export function isLastingByName(name: string, isMethod: boolean): boolean {
  return isMethod ? LASTING_METHOD.test(name) : !ONE_OFF_FIELD.test(name);
}
