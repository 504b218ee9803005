import type { Imported } from '../syntax/imports';

export type KnownStream = 'endless' | 'owned' | 'ends' | 'writes';

/** The streams of well-known services, by `<package> <class>` and member. `''` is the service itself. */
const KNOWN = new Map<string, Readonly<Record<string, KnownStream>>>([
  [
    '@angular/common/http HttpClient',
    { get: 'ends', head: 'ends', options: 'ends', jsonp: 'ends', '*': 'writes' },
  ],
  ['@angular/router Router', { events: 'endless' }],
  ['@angular/router ActivatedRoute', { '*': 'owned' }],
  ['@angular/core ApplicationRef', { isStable: 'endless' }],
  [
    '@angular/core NgZone',
    { onStable: 'endless', onUnstable: 'endless', onMicrotaskEmpty: 'endless' },
  ],
  ['@angular/service-worker SwUpdate', { versionUpdates: 'endless', unrecoverable: 'endless' }],
  ['@angular/service-worker SwPush', { messages: 'endless', notificationClicks: 'endless' }],
  ['@angular/cdk/layout BreakpointObserver', { observe: 'endless' }],
  ['@angular/cdk/scrolling ScrollDispatcher', { scrolled: 'endless', ancestorScrolled: 'endless' }],
  ['@angular/cdk/scrolling ViewportRuler', { change: 'endless' }],
  ['@ngrx/store Store', { '': 'endless', select: 'endless' }],
  ['@ngrx/store ActionsSubject', { '': 'endless' }],
  ['@ngrx/effects Actions', { '': 'endless' }],
  ['@ngxs/store Store', { select: 'endless', selectOnce: 'ends', dispatch: 'writes' }],
  [
    '@ngx-translate/core TranslateService',
    {
      get: 'ends',
      use: 'ends',
      stream: 'endless',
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
