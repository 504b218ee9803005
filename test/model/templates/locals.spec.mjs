import angular from 'angular-eslint';
import { Linter } from 'eslint';
import { parse } from '../../../dist/model/syntax/parse.js';
import { codeOf } from '../../../dist/model/templates/locals.js';

const [component] = parse('/page.ts', 'class Page {}', true).statements;

/** The code for the last read of `.wanted`. */
function wantedIn(text) {
  let code;
  const create = () => ({
    'PropertyRead[name="wanted"]': (node) => (code = codeOf(component, text, node)?.getText()),
  });
  const config = {
    files: ['**/*.html'],
    languageOptions: { parser: angular.templateParser },
    plugins: { test: { rules: { probe: { create } } } },
    rules: { 'test/probe': 'error' },
  };
  expect(new Linter().verify(text, config, 'view.html')).toEqual([]);
  return code?.replace(/[()]/g, '');
}

describe("a binding as its component's code", () => {
  for (const [template, code] of [
    ['{{ a.wanted }}', 'this.a.wanted'],
    ['@let a = b.c; <p [title]="a.wanted"></p>', 'this.b.c.wanted'],
    ['@if (b; as a) { {{ a.wanted }} }', 'this.b.wanted'],
    ['@if (b; as a) {} @else { {{ a.wanted }} }', 'this.a.wanted'],
    ['@if (a.wanted; as a) {}', 'this.a.wanted'],
    ['<p *ngIf="b as a" [title]="a.wanted"></p>', 'this.b.wanted'],
    ['@for (a of b; track a) { {{ a.wanted }} }', 'this.b[this.$index].wanted'],
    ['@for (a of b; track a.wanted) {}', 'this.b[this.$index].wanted'],
    ['<p *ngFor="let a of b">{{ a.wanted }}</p>', 'this.b[this.$index].wanted'],
    ['@for (a of b; track a) {} {{ a.wanted }}', 'this.a.wanted'],
    ['{{ a.wanted }} <div><input #a /></div>', undefined],
    ['<ng-template let-a>{{ a.wanted }}</ng-template>', undefined],
    ['@if (b | async; as a) { {{ a.wanted }} }', undefined],
  ]) {
    it(`of ${template} is ${code ?? 'unknown'}`, () => expect(wantedIn(template)).toBe(code));
  }
});
