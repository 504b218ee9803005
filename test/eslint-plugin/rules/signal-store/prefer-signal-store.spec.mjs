import { describeRule } from '../../../support/rule-tester.mjs';

const service = (field, members) =>
  `@Injectable() class A { private ${field} = new BehaviorSubject(0); ${members} }`;
const SET = 'set(n: number) { this.n.next(n); }';

describeRule('prefer-signal-store', {
  header: `import { Component, Injectable, Output } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, combineLatest, debounceTime, map } from 'rxjs';
`,
  cases: {
    'a value with a view': service(
      '«n»',
      `n$ = this.n.asObservable(); add() { this.n.next(this.n.value + 1); }`,
    ),
    'a value that is mapped or returned': service(
      '«n»',
      `twice$ = this.n.pipe(map((n) => n * 2)); get() { return this.n; } ${SET}`,
    ),
    'a value that the constructor makes': `@Injectable() class A { «n»: BehaviorSubject<number>; constructor() { this.n = new BehaviorSubject(0); } ${SET} }`,
    "a component's value": `@Component({ template: '' }) class A { «inView|n» = new BehaviorSubject(0); ${SET} }`,
    'a value that only feeds its signal': service('«n»', `now = toSignal(this.n); ${SET}`),
    'a signal view beside a stream for others': service(
      'n',
      `now = toSignal(this.n); get changes() { return this.n; } ${SET}`,
    ),
    'a signal view of a public subject': `@Injectable() class A { n = new BehaviorSubject(0); now = toSignal(this.n); ${SET} }`,
    'a stream that is timed': service('n', `a$ = this.n.pipe(debounceTime(1)); ${SET}`),
    'a stream whose view is timed': service(
      'n',
      `a$ = this.n.asObservable(); b$ = this.a$.pipe(debounceTime(1)); ${SET}`,
    ),
    'a stream that is combined': service('n', `a$ = combineLatest([this.n]); ${SET}`),
    'a stream that is subscribed to': service('n', `a = this.n.subscribe(); ${SET}`),
    'a trigger':
      '@Injectable() class A { n = new BehaviorSubject<void>(undefined); go() { this.n.next(); } }',
    'an output': `@Component({ template: '' }) class A { @Output() n = new BehaviorSubject(0); ${SET} }`,
    'a class that is not Angular': `class A { n = new BehaviorSubject(0); ${SET} }`,
  },
});
