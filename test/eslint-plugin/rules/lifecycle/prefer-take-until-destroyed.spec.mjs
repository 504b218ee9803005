import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { onlyRules } from '../../../support/lint.mjs';
import { VIRTUAL_ROOT, compileErrors, createProgram } from '../../../support/program.mjs';
import { describeRule } from '../../../support/rule-tester.mjs';
import { scratchWorkspace } from '../../../support/scratch.mjs';

const RULE = 'prefer-take-until-destroyed';
const INTEROP = "import { takeUntilDestroyed } from '@angular/core/rxjs-interop';";

const idiom = ({
  head = 'class Clock',
  field = 'private «gone» = new Subject<void>();',
  members = '',
  hook = 'this.gone.next();\n    this.gone.complete();',
  after = '',
} = {}) =>
  `import { Component, OnDestroy } from '@angular/core';
import { Subject, interval, takeUntil } from 'rxjs';

@Component({ template: '' })
${head} implements OnDestroy {
  ${field}
${members}
  start() {
    interval(1).pipe(takeUntil(this.gone)).subscribe();
  }

  ngOnDestroy() {
    ${hook}
  }
}
${after}`;

const rewritten = ({ head = 'class Clock', members = '', hook, after = '' } = {}) =>
  `import { Component, ${hook ? 'OnDestroy, ' : ''}inject, DestroyRef } from '@angular/core';
${INTEROP}
import { interval } from 'rxjs';

@Component({ template: '' })
${head} ${hook ? 'implements OnDestroy ' : ''}{
  readonly #destroyRef = inject(DestroyRef);
${members}
  start() {
    interval(1).pipe(takeUntilDestroyed(this.#destroyRef)).subscribe();
  }${hook ? `\n\n  ngOnDestroy() {\n    ${hook}\n  }` : ''}
}
${after}`;

const unmarked = (parts) => idiom(parts).replace(/[«»]/g, '');
const unfixed = (parts, rest) => ({ code: idiom(parts), suggestion: undefined, ...rest });
const EXPORTED = { head: 'export class Clock' };
const usedBy = (code) =>
  unfixed(EXPORTED, {
    files: { 'user.ts': `import { Clock } from './file'; ${code}` },
  });
const BASE = { head: 'class Clock extends (class { ngOnDestroy() {} })' };
const IMPORTED_BASE = { head: 'class Clock extends Base', after: "import { Base } from './base';" };

describeRule(RULE, {
  cases: {
    'the whole idiom': {
      code: idiom(),
      output: rewritten(),
      data: { name: 'gone', owner: 'component' },
    },
    'an exported class that nothing depends on': {
      code: idiom(EXPORTED),
      output: rewritten(EXPORTED),
    },
    'a class whose namesake is extended': {
      code: idiom(EXPORTED),
      output: rewritten(EXPORTED),
      files: { 'other.ts': 'class Clock {} export class Alarm extends Clock {}' },
    },
    'a field with a doc comment': {
      code: idiom({ field: '/** Fires last. */\n  private «gone» = new Subject<void>();' }),
      output: rewritten(),
    },
    'a hook with other work': {
      code: idiom({ hook: 'console.log();\n    this.gone.next();\n    clearTimeout(1);' }),
      output: rewritten({ hook: 'console.log();\n    clearTimeout(1);' }),
    },
    'use during construction, without semicolons': {
      code: `import { interval } from 'rxjs'
import { Subject } from 'rxjs'
import { takeUntil as until } from 'rxjs/operators'
import {
  Directive, // why
  type OnDestroy,
  type OnInit,
} from '@angular/core'

@Directive()
class Clock implements OnDestroy, OnInit {
  readonly «#gone» = new Subject<boolean>()

  ticks = interval(1).pipe(until(this.#gone.asObservable()))
  ngOnDestroy() { this.#gone.next(true) }
  ngOnInit() {}
}`,
      output: `import { interval } from 'rxjs'
import {
  Directive, // why
  type OnInit,
} from '@angular/core'
${INTEROP.slice(0, -1)}

@Directive()
class Clock implements OnInit {
  ticks = interval(1).pipe(takeUntilDestroyed())
  ngOnInit() {}
}`,
    },
    'a class that has a DestroyRef, and imports that are still used': {
      code: `import * as core from '@angular/core';
import { Subject, takeUntil } from 'rxjs';
@core.Injectable() class Poll {
  private «gone» = new Subject<void>();
  stop = new Subject<void>();
  constructor(private ref: core.DestroyRef) {}
  start() { return this.stop.pipe(takeUntil(this.stop), takeUntil(this.gone)); }
  ngOnDestroy() { this.gone.next(); }
}`,
      output: `import * as core from '@angular/core';
${INTEROP}
import { Subject, takeUntil } from 'rxjs';
@core.Injectable() class Poll {
  stop = new Subject<void>();
  constructor(private ref: core.DestroyRef) {}
  start() { return this.stop.pipe(takeUntil(this.stop), takeUntilDestroyed(this.ref)); }
}`,
    },

    'later work that may emit, with a suggestion': {
      code: idiom({ members: 'reset() {}', hook: 'this.gone.next();\n    this.reset();' }),
      suggestion: rewritten({ members: 'reset() {}', hook: 'this.reset();' }),
    },
    'a stream that the hook starts, with a suggestion': {
      code: idiom({ hook: 'this.start();\n    this.gone.next();' }),
      suggestion: rewritten({ hook: 'this.start();' }),
    },
    'a comment in the hook, with a suggestion': {
      code: idiom({ hook: 'this.gone.next(); // at last' }),
      suggestion: rewritten(),
    },
    "a hook that hides the base class's, with a suggestion": {
      code: idiom(BASE),
      suggestion: rewritten(BASE),
    },

    'a protected Subject, without a fix': unfixed({
      field: 'protected «gone» = new Subject<void>();',
    }),
    'a name that is taken, without a fix': unfixed({ after: 'const inject = 1;' }),
    'a subclass in the file, without a fix': unfixed({ after: 'class Alarm extends Clock {}' }),
    'a subclass elsewhere, without a fix': usedBy(
      'class Alarm extends Clock { override ngOnDestroy() {} }',
    ),
    'a class built under another name, without a fix': usedBy('const Watch = Clock; new Watch();'),
    'a subclass in a distant spec, without a fix': unfixed(EXPORTED, {
      files: { 'far/a.spec.ts': "import { Clock as C } from '../file'; class Fake extends C {}" },
    }),
    "a published library's class, with a suggestion": {
      code: idiom(EXPORTED),
      suggestion: rewritten(EXPORTED),
      files: { 'ng-package.json': '{}' },
    },
    "a class with another file's base that has no hook": {
      code: idiom(IMPORTED_BASE),
      output: rewritten(IMPORTED_BASE),
      files: { 'base.ts': 'export class Base {}' },
    },
    "a hook that hides that of another file's base, with a suggestion": {
      code: idiom(IMPORTED_BASE),
      suggestion: rewritten(IMPORTED_BASE),
      files: { 'base.ts': 'class Root { ngOnDestroy() {} } export class Base extends Root {}' },
    },
    'a class built with new, without a fix': usedBy('new Clock();'),
    'a hook called elsewhere, without a fix': usedBy(
      'declare const clock: Clock; clock.ngOnDestroy();',
    ),
    'a Subject read elsewhere, without a fix': usedBy(
      "declare const clock: Clock; clock['gone'].next();",
    ),

    'a Subject fired on a condition': unmarked({ hook: 'if (Math.random()) this.gone.next();' }),
    'a Subject fired after an early return': unmarked({
      hook: 'if (Math.random()) return; this.gone.next();',
    }),
    'a Subject that is only completed': unmarked({ hook: 'this.gone.complete();' }),
    'a Subject completed before it is fired': unmarked({
      hook: 'this.gone.complete(); this.gone.next();',
    }),
    'a Subject that is also fired elsewhere': unmarked({
      members: 'reset() { this.gone.next(); }',
    }),
    'a Subject that is handed on': unmarked({ members: 'get ended() { return this.gone; }' }),
    'a Subject that is destructured': unmarked({
      members: 'reset() { const { gone } = this; gone.next(); }',
    }),
    'a hook that the class calls itself': unmarked({ members: 'reset() { this.ngOnDestroy(); }' }),
  },
});

describe(`${RULE} under --fix`, () => {
  const fix = (code, folder = VIRTUAL_ROOT) =>
    new Linter({ cwd: folder }).verifyAndFix(code, [onlyRules(RULE)], join(folder, 'clock.ts'));

  it('leaves no unused import when two classes share them', () => {
    const clock = (name) => `@Directive() class ${name} {
      private gone = new Subject<void>();
      ticks = interval(1).pipe(takeUntil(this.gone));
      ngOnDestroy() { this.gone.next(); }
    }`;
    const { output, messages } = fix(`import { Directive } from '@angular/core';
      ${INTEROP}
      import { Subject, interval, takeUntil } from 'rxjs';
      ${clock('One')} ${clock('Two')} export const all = [One, Two];`);
    const path = `${VIRTUAL_ROOT}/clock.ts`;
    expect(messages).toEqual([]);
    expect(output).not.toContain('Subject');
    expect(
      compileErrors(createProgram({ [path]: output }, { noUnusedLocals: true }), path),
    ).toEqual([]);
  });

  it('only suggests for an exported class when a user cannot be read', () => {
    const folder = scratchWorkspace({ 'user.ts': 'class Alarm extends Clock {' });
    const { fixed, messages } = fix(unmarked(EXPORTED), folder);
    expect(fixed).toBeFalse();
    expect(messages[0].suggestions.length).toBe(1);
  });

  it('keeps Windows line ends', () => {
    const windows = (code) => code.replaceAll('\n', '\r\n');
    expect(fix(windows(unmarked())).output).toBe(windows(rewritten()));
  });

  it('leaves a hook that the spec beside it calls', () => {
    const folder = mkdtempSync(join(tmpdir(), 'patterns-'));
    try {
      expect(fix(unmarked(), folder).fixed).toBeTrue();
      writeFileSync(join(folder, 'clock.spec.ts'), 'clock.ngOnDestroy();');
      expect(fix(unmarked(), folder).fixed).toBeFalse();
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
