import { migrate } from '../support/migration.mjs';

const IMPORTS = `import { ChangeDetectionStrategy, ChangeDetectorRef, Component, ContentChild, Directive, ElementRef, HostBinding, Injectable, Input, Pipe, ViewChild, ViewContainerRef, computed, inject } from '@angular/core';
import { FormControl } from '@angular/forms';
import { BehaviorSubject, interval } from 'rxjs';
`;

const eager = (name, template, members = '', heritage = '') => `
@Component({
  selector: 'app-${name.toLowerCase()}',
  ${template.endsWith('.html') ? `templateUrl: './${template}'` : `template: \`${template}\``},
  changeDetection: ChangeDetectionStrategy.Eager,
})
export class ${name} ${heritage}{
  ${members}
}
`;
const late = (code) =>
  `ngOnInit() {\n    interval(1).subscribe((n) => {\n      ${code}\n    });\n  }`;
const run = (files, options) => migrate('migrate-on-push', files, options);
const lineOf = (log, name) =>
  log.split('\n').find((line) => new RegExp(`:\\d+ ${name}\\b`).test(line));

describe('migrate-on-push', () => {
  describe('makes a signal of a field that is written late and shown', () => {
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await run({
        'clock.ts': `import { ChangeDetectionStrategy, Component } from '@angular/core';
import { interval } from 'rxjs';
${eager(
  'Clock',
  'clock.html',
  `ticks: number = 0; // So far.
  user?: { name: string };
  text = '';
  title = 'Clock';
  hidden = 0;
  ngOnInit() {
    interval(1).subscribe((n) => (this.text = String(n)));
    setTimeout(() => {
      this.ticks++;
      this.ticks *= this.ticks + 1;
      this.hidden = 1;
      this.user = { name: this.title };
    });
  }
  rename() { if (this.user) this.title = this.user.name; }`,
)}`,
        'clock.html': `\uFEFF{{ ticks }} {{ title }} @if (user) { {{ user.name }} {{ user?.name }} }\r
<input [(value)]="text" (click)="ticks = ticks + 1; rename()" /> @for (ticks of [1]; track ticks) { {{ ticks }} }`,
        'heir.ts': `${IMPORTS}import { Clock } from './clock';
${eager('Heir', '{{ ticks }} {{ twice() }}', 'twice() { return this.ticks * 2; }', 'extends Clock ')}`,
        'clock.spec.ts': `import { TestBed } from '@angular/core/testing';
import { Clock } from './clock';
it('shows', () => {
  const fixture = TestBed.createComponent(Clock);
  fixture.detectChanges();
  fixture.componentInstance.ticks = 2;
  fixture.componentInstance.title = 'Watch';
  fixture.detectChanges();
  expect(fixture.nativeElement.textContent).toContain(fixture.componentInstance.ticks);
});`,
      }));
    });

    it('with its reads and writes, and no other field', () => {
      expect(changed['clock.ts']).toBe(`import { Component, signal } from '@angular/core';
import { interval } from 'rxjs';

@Component({
  selector: 'app-clock',
  templateUrl: './clock.html',
})
export class Clock {
  readonly ticks = signal(0); // So far.
  readonly user = signal<{ name: string } | undefined>(undefined);
  readonly text = signal('');
  title = 'Clock';
  hidden = 0;
  ngOnInit() {
    interval(1).subscribe((n) => this.text.set(String(n)));
    setTimeout(() => {
      this.ticks.update((value) => value + 1);
      this.ticks.set(this.ticks() * (this.ticks() + 1));
      this.hidden = 1;
      this.user.set({ name: this.title });
    });
  }
  rename() { if (this.user()) this.title = this.user()!.name; }
}
`);
    });

    it('in its template, apart from two-way bindings and variables of the same name', () => {
      expect(changed['clock.html'])
        .toContain(`{{ ticks() }} {{ title }} @if (user()) { {{ user()!.name }} {{ user()?.name }} }\r
<input [(value)]="text" (click)="ticks.set(ticks() + 1); rename()" /> @for (ticks of [1]; track ticks) { {{ ticks }} }`);
    });

    it('in subclasses', () => {
      expect(changed['heir.ts']).toContain('{{ ticks() }} {{ twice() }}');
      expect(changed['heir.ts']).toContain('return this.ticks() * 2;');
    });

    it('in specs, whose later checks get a mark', () => {
      expect(changed['clock.spec.ts']).toContain(`createComponent(Clock);
  fixture.detectChanges();
  fixture.componentInstance.ticks.set(2);
  fixture.componentInstance.title = 'Watch';
  fixture.componentRef.injector.get(ChangeDetectorRef).markForCheck();
  fixture.detectChanges();
  expect(fixture.nativeElement.textContent).toContain(fixture.componentInstance.ticks());`);
    });

    it('and says so', () => {
      expect(lineOf(log, 'Clock')).toMatch(/Clock → OnPush; signals ticks, user, text$/);
      expect(log).toContain(
        'Switched 2 of 2 eager components to OnPush; 2 are safe in themselves.',
      );
      expect(log).toContain('Zoneless: 3 of 3 components are ready.');
    });
  });

  it('marks in a spec that only spies on what the template calls, and in none that cannot tell', async () => {
    const spec = (expectation) => `import { TestBed } from '@angular/core/testing';
import { Label } from './label';
it('asks again', () => {
  const fixture = TestBed.createComponent(Label);
  fixture.detectChanges();
  fixture.detectChanges();
  expect(fixture.componentInstance.text).${expectation}();
});`;
    const { changed } = await migrate('migrate-on-push', {
      'label.ts': IMPORTS + eager('Label', '{{ text() }}', "text() { return ''; }"),
      'spying.spec.ts': spec('toHaveBeenCalled'),
      'blind.spec.ts': spec('toBeDefined'),
    });
    expect(changed['spying.spec.ts']).toContain(
      '.markForCheck();\n  fixture.detectChanges();\n  expect',
    );
    expect(changed['blind.spec.ts']).toBeUndefined();
  });

  describe('marks the view instead', () => {
    const CASES = {
      InPlace: [
        'a change in place',
        '{{ all.length }}',
        `all: number[] = [];\n  ${late('this.all.push(n);')}`,
      ],
      Bound: ['an input', '{{ size }}', `@Input() size = 0;\n  ${late('this.size = n;')}`],
      Tracked: [
        'a field that a `computed` reads',
        '{{ size }}',
        `size = 0; first = computed(() => this.size);\n  ${late('this.size = n;')}`,
      ],
      Message: [
        'a field in an `i18n` message',
        '<p i18n>{{ size }} left</p>',
        `size = 0;\n  ${late('this.size = n;')}`,
      ],
      Shorthand: [
        'a field in `{ name }`',
        '<p [title]="{ size }"></p>',
        `size = 0;\n  ${late('this.size = n;')}`,
      ],
      Hosted: [
        'a host binding',
        '',
        `@HostBinding('title') size = 0;\n  ${late('this.size = n;')}`,
      ],
      Early: [
        'a field that is written before it is declared',
        '{{ size }}',
        'watch = interval(1).subscribe((n) => { this.size = n; }); size = 0;',
      ],
      Narrowed: [
        'a path that a condition narrows',
        '@if (box.label) { {{ box.label.length }} }',
        `box: { label?: string } = {};\n  ${late('this.box = { label: `${n}` };')}`,
      ],
      Broken: [
        'a signal that would not compile',
        '{{ box }}',
        `box: { label?: string } = {}; size() { return this.box.label ? this.box.label.length : 0; }\n  ${late('this.box = { label: `${n}` };')}`,
      ],
      Called: [
        'a method that anyone may call',
        '{{ all.length }}',
        'all: number[] = []; add() { return this.all.push(1); }',
      ],
    };
    let changed, log;
    beforeAll(async () => {
      const files = Object.entries(CASES).map(([name, [, template, members]]) => [
        `${name}.ts`,
        IMPORTS + eager(name, template, members),
      ]);
      ({ changed, log } = await run(Object.fromEntries(files)));
    });

    for (const [name, [title]] of Object.entries(CASES)) {
      it(`for ${title}`, () => {
        expect(lineOf(log, name)).toMatch(/→ OnPush; 1 mark$/);
        expect(changed[`${name}.ts`]).toContain(
          'readonly #changeDetector = inject(ChangeDetectorRef);',
        );
        expect(changed[`${name}.ts`]).toContain('this.#changeDetector.markForCheck();');
      });
    }
  });

  describe('leaves a component eager', () => {
    const CASES = {
      Shared: [
        '`Session.user`, a plain field that changes',
        '{{ session.user }}',
        'session = inject(Session);',
      ],
      Indirect: [
        '`Session.user`, a plain field that changes',
        '{{ name() }}',
        'session = inject(Session); name() { return this.session.greet(); }',
      ],
      Aliased: [
        'Session may change in place',
        '{{ roles.length }}',
        'roles = inject(Session).roles;',
      ],
      Row: [
        '`done` of an object that Table may change in place',
        '{{ task.done }}',
        '@Input() task = { done: false };',
      ],
      Form: [
        "a form control's `invalid`",
        '{{ name.invalid }}',
        '@Input() name = new FormControl();',
      ],
      Now: ['the result of `Date.now()`', '{{ age }}', 'get age() { return Date.now(); }'],
      Piped: ['the result of `Math.random()`', '{{ 1 | noise }}'],
      Typed: ['`value` of a #reference', '<input #box /> {{ box.value }}'],
      Queried: ['the query `icon`', '{{ !!icon }}', "@ContentChild('icon') icon?: ElementRef;"],
      Written: ['other code writes `text`', '{{ text }}', "text = '';"],
      Checked: ['its `ngDoCheck` would run less often', '', 'ngDoCheck() {}'],
      Given: [
        'it calls `format`, which may be any function',
        '{{ format() }}',
        '@Input() format!: () => string;',
      ],
      Valued: [
        '`current.value`',
        '{{ current.value }}',
        '@Input() current = new BehaviorSubject(0);',
      ],
      Assigned: [
        '`Math.random()`',
        '{{ roll() }}',
        'roll!: () => number; ngOnInit() { this.roll = () => Math.random(); }',
      ],
      Unread: ['its template cannot be read', 'missing.html'],
      ByHand: [
        'is also made by hand',
        '{{ all.length }}',
        `all: number[] = [];\n  ${late('this.all.push(n);')}`,
      ],
    };
    const ABOVE = {
      Table: [
        'Row',
        '@for (task of tasks; track task) { <app-row [task]="task" /> }',
        `tasks = [{ done: false }];\n  ${late('for (const task of this.tasks) task.done = n > 1;')}`,
      ],
      Projector: ['Now', '<app-frame><app-now /></app-frame>'],
      Page: ['Now', '<app-projector />'],
      Shell: ['Shared', '<router-outlet />'],
      Maker: [
        'Form',
        '',
        'container = inject(ViewContainerRef); ngOnInit() { this.container.createComponent(Form); }',
      ],
      Outlet: ['Typed', '<ng-container *ngComponentOutlet="shown" />', 'shown = Typed;'],
      Hinted: ['Hint', '<p appHint></p>'],
    };
    let changed, log;
    beforeAll(async () => {
      const files = Object.entries({ ...CASES, ...ABOVE }).map(([name, [, template, members]]) => [
        `${name}.ts`,
        `${IMPORTS}import { Session } from './session';\n${name in ABOVE ? "import { Form } from './Form';\nimport { Typed } from './Typed';" : ''}${eager(name, template, members)}`,
      ]);
      ({ changed, log } = await run({
        ...Object.fromEntries(files),
        'session.ts': `${IMPORTS}
@Injectable({ providedIn: 'root' })
export class Session {
  user = '';
  readonly version = '1';
  readonly roles: string[] = [];
  signIn(user: string) { this.user = user; this.roles.push(user); }
  greet() { return 'Hello ' + this.user; }
}
@Pipe({ name: 'noise', pure: false })
export class Noise { transform(value: number) { return value + Math.random(); } }
@Directive({ selector: '[appHint]', host: { '[title]': 'session.user' } })
export class Hint { session = inject(Session); }`,
        'safe.ts': `${IMPORTS}import { Session } from './session';
import { Written } from './Written';
${eager('Frame', '<ng-content />')}
${eager('Version', '{{ session.version }}', 'session = inject(Session);')}
${eager('Other', '{{ task.done }}', 'task = { done: false };')}
${eager('Writer', '', "@ViewChild(Written) child!: Written; write() { this.child.text = 'a'; }")}
@Component({ selector: 'app-wall', template: '<app-now />' })
export class Wall {}
${eager('Behind', '<app-wall />')}`,
        'routes.ts':
          "import { Shared } from './Shared';\nexport const routes = [{ path: '', component: Shared }];",
        'by-hand.spec.ts': "import { ByHand } from './ByHand';\nit('is made', () => new ByHand());",
      }));
    });

    for (const [name, [reason]] of Object.entries(CASES)) {
      it(`and untouched: ${name}, ${reason}`, () => {
        expect(lineOf(log, name)).toContain(reason);
        expect(changed[`${name}.ts`]).toBeUndefined();
      });
    }

    for (const [name, [below]] of Object.entries(ABOVE)) {
      it(`above one that stays: ${name}`, () => {
        expect(lineOf(log, name)).toContain(`it may show ${below}, which needs its checks`);
        expect(changed[`${name}.ts`] ?? 'Strategy.Eager').toContain('Strategy.Eager');
      });
    }

    it('but not for content that is projected into it, state that never changes, or what is cut off already', () => {
      for (const name of ['Frame', 'Version', 'Other', 'Writer', 'Behind'])
        expect(lineOf(log, name)).toMatch(/→ OnPush$/);
    });

    it('and ranks what blocks the most', () => {
      expect(log).toMatch(/Still to do: 16 components and 1 directive\./);
      expect(log).toMatch(
        /keeps the most components eager:\n {2}4 Session\.user, 2 of them directly \(src\/app\/session\.ts:\d+\)/,
      );
    });
  });

  it('mends the stale views of OnPush components, and leaves those that mark', async () => {
    const onPush = (name, members) =>
      `@Component({ template: '{{ size }}' })\nexport class ${name} {\n  ${members}\n}\n`;
    const { changed, log } = await run({
      'stale.ts': IMPORTS + onPush('Stale', `size = 0;\n  ${late('this.size = n;')}`),
      'input.ts':
        IMPORTS +
        onPush(
          'Sized',
          `@Input() size = 0; cdr = inject(ChangeDetectorRef);\n  ${late('this.size = n;')}`,
        ),
      'fine.ts':
        IMPORTS +
        onPush(
          'Fine',
          `size = 0; cdr = inject(ChangeDetectorRef);\n  ${late('this.size = n; this.cdr.markForCheck();')}`,
        ),
    });
    expect(Object.keys(changed).sort()).toEqual(['input.ts', 'stale.ts']);
    expect(changed['stale.ts']).toContain('this.size.set(n);');
    expect(changed['input.ts']).toContain('this.size = n;\n      this.cdr.markForCheck();');
    expect(log).toContain('Mended: 2');
  });

  it('names the strategy where OnPush is not the default', async () => {
    const { changed } = await run({
      '/package.json': JSON.stringify({ dependencies: { '@angular/core': '^20.0.0' } }),
      'plain.ts':
        "import { Component } from '@angular/core';\n@Component({ template: 'a' })\nexport class Plain {}\n",
    });
    expect(changed['plain.ts']).toContain(
      "@Component({ template: 'a', changeDetection: ChangeDetectionStrategy.OnPush })",
    );
  });

  it('keeps to --path, and so does not switch what is above a component outside it', async () => {
    const { changed, log } = await run(
      {
        'in/both.ts': IMPORTS + eager('Alone', 'a') + eager('Parent', '<app-child />'),
        'out.ts': IMPORTS + eager('Child', 'a'),
      },
      { path: 'src/app/in' },
    );
    expect(Object.keys(changed)).toEqual(['in/both.ts']);
    expect(lineOf(log, 'Alone')).toMatch(/→ OnPush$/);
    expect(lineOf(log, 'Parent')).toContain(
      'it may show Child, which is outside --project or --path',
    );
  });
});
