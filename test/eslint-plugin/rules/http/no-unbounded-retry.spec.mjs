import { describeRule } from '../../../support/rule-tester.mjs';

const piped = (operators) => `request.pipe(${operators});`;

describeRule('no-unbounded-retry', {
  header: `import { BehaviorSubject, Observable, Subject, catchError, delay, fromEvent, retryWhen, startWith, switchMap, take, tap, throwError, timer } from 'rxjs';
import { retry } from 'rxjs/operators';
declare const request: Observable<string>;
`,
  cases: {
    'an rxMethod, which waits for its next call': `import * as rx from 'rxjs'; import { rxMethod } from '@ngrx/signals/rxjs-interop'; rxMethod(rx.pipe(rx.retry())); rxMethod((ids: rx.Observable<number>) => ids.pipe(rx.retry()));`,
    'no argument': piped('«retry()»'),
    'an infinite count': `const MAX = Infinity; ${piped('«retry(MAX)», «retry({ count: Number.POSITIVE_INFINITY })»')}`,
    'a config that sets neither': piped('«retry({ resetOnSuccess: true })», «retry({ delay: 0 })»'),
    'a notifier that passes errors on': piped(
      '«retryWhen((e) => e)», «retryWhen((e) => e.pipe(tap(console.log)))»',
    ),
    'a source that replays': 'new BehaviorSubject(0).pipe(switchMap(() => request), «retry()»);',
    'events with a first value':
      'new Subject().pipe(startWith(0), switchMap(() => request), «retry()»);',
    'a timer that fires at once': 'timer(0, 1000).pipe(switchMap(() => request), «retry()»);',
    "another file's config": {
      code: `import { config } from './config'; ${piped('«retry(config)»')}`,
      files: { 'config.ts': 'export const config = {};' },
    },
    'a count or a delay': piped(
      'retry(3), retry({ count: 2 }), retry({ delay: 500 }), retry({ delay() { return timer(1); } })',
    ),
    'a config out of sight': `function f(config) { ${piped('retry(config), retry({ ...config })')} }`,
    'a notifier that waits, counts or gives up': piped(
      'retryWhen((e) => e.pipe(delay(1))), retryWhen((e) => e.pipe(take(3))), retryWhen((e) => e.pipe(tap((x) => { throw x; })))',
    ),
    'a notifier that is another stream': piped('retryWhen(() => request)'),
    'listening again for events': `fromEvent(document, 'click').pipe(switchMap(() => request), retry()); const clicks = new Subject(); clicks.pipe(retry());`,
    'a wait in catchError': piped(
      'catchError((e) => timer(500).pipe(switchMap(() => throwError(() => e)))), retry()',
    ),
  },
});
