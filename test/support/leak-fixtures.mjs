export const HEADER = `import { HttpClient } from '@angular/common/http';
import { Component, DOCUMENT, DestroyRef, Directive, ElementRef, EventEmitter, Inject, Injectable, InjectionToken, Input, NgModule, Pipe, Service, computed, effect, inject, input, signal, untracked } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { FormBuilder, FormControl, FormGroup } from '@angular/forms';
import { ActivatedRoute, Router } from '@angular/router';
import * as rx from 'rxjs';
import { type Observable, Subject, Subscription, interval, map, of, pipe, shareReplay, switchMap, take, takeUntil } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
`;

export const FEED = `@Injectable({ providedIn: 'root' })
export class Feed {
  readonly #http = inject(HttpClient);
  readonly #posts = new Subject<string>();
  readonly posts = this.#posts.asObservable();
  readonly shared = interval(1).pipe(shareReplay(1));
  readonly count = toObservable(signal(0));
  get latest() { return this.posts.pipe(takeUntilDestroyed()); }
  load() { return this.#http.get('/posts'); }
  save() { return this.#http.post('/posts', {}); }
  job() { const done = new Subject<void>(); return done; }
  until(notifier: Observable<void>) { return this.posts.pipe(takeUntil(notifier)); }
}
`;

export const component = (members, metadata = '') =>
  `@Component({ template: ''${metadata} }) export class Wall { ${members} }`;
export const inInit = (code, members = '') => component(`${members} ngOnInit() { ${code} }`);
export const withFeed = (code, members = '') =>
  FEED + inInit(code, `feed = inject(Feed); ${members}`);
export const STRICT = [{ reportUnknown: true }];
