import { countIn, expectSameBehaviour } from './support/compare.mjs';
import { migration } from './support/migration.mjs';

const on = (code) => `constructor() { this.bus.steps.subscribe((step) => { ${code} }); }`;

/** A component's members and template. Each of these can be made safe. */
const CURABLE = [
  [`count = 0; ${on('this.count += step;')}`, '{{ count }}'],
  [`count = 0; ${on('setTimeout(() => this.count++);')}`, '{{ count }} {{ count > 1 }}'],
  [
    `all: number[] = []; ${on('this.all.push(step);')}`,
    '@for (one of all; track one) { {{ one }} }',
  ],
  [
    `all: number[] = []; ${on('if (step % 2) return; this.add(step);')} add(one: number) { this.all.push(one); }`,
    '{{ all.length }}',
  ],
  [
    `user?: { age: number }; ${on('this.user = step % 3 ? { age: step } : undefined;')}`,
    '@if (user) { {{ user.age }} }',
  ],
  [`user = { age: 0 }; ${on('const { user } = this; user.age = step;')}`, '{{ user.age }}'],
  [`user = { age: 0 }; ${on('grow(this.user);')}`, '{{ user.age }}'],
  [
    `#last = 0; get double() { return this.#last * 2; } ${on('this.#last = step;')}`,
    '{{ double }}',
  ],
  [
    `state = 'new'; ${on('void this.load(step);')} async load(step: number) { await pause(); this.state = 'at ' + step; }`,
    '{{ state }}',
  ],
  [`@Input() size = 0; ${on('void pause().then(() => (this.size = step));')}`, '{{ size }}'],
  [
    `seen = 0; copy = 0; watch = effect(() => { this.copy = this.seen; }); ${on('this.seen = step;')}`,
    '{{ seen }}',
  ],
  [`a = 0; b = 0; ${on('[this.a, this.b] = [this.b, step];')}`, '{{ a }} {{ b }}'],
  [
    `last = 0; note = (step: number) => { this.last = step; }; watch = this.bus.steps.subscribe(this.note);`,
    '{{ last }}',
  ],
  [
    `value = 0; ${on('if (step === 2) this.value = 20;')}`,
    '<app-dial [(value)]="value" /> {{ value }}',
  ],
  [
    `total = 0; ${on('if (step === 2) this.total = 20;')}`,
    '<app-dial (valueChange)="total = total + $event" /> {{ total }}',
  ],
  [
    `names = new Map<number, string>(); ${on("this.names.set(1, 'n' + step);")}`,
    '{{ names.get(1) }}',
  ],
];

/** These look unsafe, and are not or need not be. */
const SUBTLE = [
  [
    `name = new FormControl('', Validators.required); ${on("this.name.setValue(step % 2 ? 'a' : '');")}`,
    '{{ name.value }} {{ name.dirty }}',
  ],
  [
    `form = new FormGroup({ a: new FormControl(0), b: new FormControl(0) }); ${on('this.form.controls.a.setValue(step, { emitEvent: step > 2 });')}`,
    '{{ form.controls.a.value }}',
  ],
  [
    `form = new FormGroup({ a: new FormControl(0), b: new FormControl(0) }); ${on("if (step < 3) this.form.get(step > 1 ? 'b' : 'a')?.markAsTouched();")}`,
    '{{ form.controls.a.touched }} {{ form.controls.b.touched }}',
  ],
  [
    "name!: FormControl; ngOnInit() { this.name = new FormControl(''); this.bus.fill(this.name); }",
    '{{ name.value }}',
  ],
  [
    `@ViewChild(NgModel) model?: NgModel; ${on('this.model?.control.setErrors(step % 2 ? { odd: true } : null);')}`,
    '<input ngModel #name="ngModel" /> {{ name.invalid }}',
  ],
  [
    `@ViewChild(NgModel) model?: NgModel; ${on('this.model?.control.setErrors({ step });')}`,
    `<input ngModel #name="ngModel" /> {{ name.errors?.['step'] }}`,
  ],
  [`count = new BehaviorSubject(0); ${on('this.count.next(step);')}`, '{{ count.value }}'],
  [`size = 0; ${on('this.size = step;')}`, '<app-twice #twice [size]="size" /> {{ twice.result }}'],
  ['user = this.bus.pair.steady;', '{{ user.age }}'],
  ['user = inject(Careful).select((state) => state.user);', '{{ (user | async)?.age }}'],
];

/** These show something that changes unseen. */
const INCURABLE = [
  ['', '{{ bus.last }}'],
  ['get last() { return this.bus.describe(); }', '{{ last }}'],
  ['user = this.bus.user;', '{{ user.age }}'],
  ['log = this.bus.history();', "{{ log.join('-') }}"],
  ['', '{{ bus.current.value }}'],
  [`all: number[] = []; ${on('this.all.push(step);')}`, '<app-list [items]="all" />'],
  [`user = { age: 0 }; ${on('grow(this.user);')}`, '<app-card [user]="user" />'],
  [
    `@ViewChild(Label) label?: Label; ${on("if (this.label) this.label.text = 't' + step;")}`,
    '<app-label />',
  ],
  ['', '{{ bus.name.value }}'],
  ['user = this.bus.pair.changed;', '{{ user.age }}'],
  ['user = inject(Careless).select((state) => state.user);', '{{ (user | async)?.age }}'],
  ['clock = new Clock(this.bus);', '{{ clock.time }}'],
  ["name = new FormControl(''); done = this.bus.fillSilently(this.name);", '{{ name.value }}'],
];

/** Ways to show a component below another. */
const PLACEMENTS = [
  (tag) => `<${tag} />`,
  (tag) => `<app-frame><${tag} /></app-frame>`,
  (tag) => `<ng-template #body><${tag} /></ng-template><app-frame [body]="body" />`,
  () => '<ng-container *ngComponentOutlet="inner" />',
];

const EAGER = 'changeDetection: ChangeDetectionStrategy.Eager';
const IMPORTS = `import { AsyncPipe, NgComponentOutlet, NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, EventEmitter, Input, Output, TemplateRef, ViewChild, effect, inject } from '@angular/core';
import { FormControl, FormGroup, FormsModule, NgModel, Validators } from '@angular/forms';
import { BehaviorSubject } from 'rxjs';
import { Bus, Careful, Careless, Clock, grow, pause } from './bus';`;

const SHARED = {
  'src/app/bus.ts': `import { Injectable, inject } from '@angular/core';
import { FormControl } from '@angular/forms';
import { BehaviorSubject, Subject, map } from 'rxjs';

declare const setTimeout: (run: () => void, delay?: number) => void;
export const pause = (delay = 0) => new Promise<void>((resolve) => setTimeout(resolve, delay));
export function grow(user: { age: number }) { user.age++; }

@Injectable({ providedIn: 'root' })
export class Bus {
  readonly steps = new Subject<number>();
  readonly current = new BehaviorSubject(0);
  readonly user = { age: 0 };
  private readonly log: number[] = [];
  readonly pair = { steady: { age: 7 }, changed: { age: 0 } };
  readonly name = new FormControl('');
  last = 0;
  fill(control: FormControl) { this.steps.subscribe((step) => control.setValue('n' + step)); }
  fillSilently(control: FormControl) { this.steps.subscribe((step) => control.setValue('n' + step, { emitEvent: false })); }
  history() { return this.log; }
  describe() { return 'last ' + this.last; }
  send(step: number) {
    this.last = this.user.age = step;
    this.pair.changed.age = step;
    this.name.setValue('n' + step);
    this.log.push(step);
    this.current.next(step);
    this.steps.next(step);
  }
}

export class Clock {
  time = 0;
  constructor(bus: Bus) { bus.steps.subscribe((step) => (this.time = step)); }
}

class Store {
  private readonly state = new BehaviorSubject({ user: { age: 0 } });
  select<Part>(pick: (state: { user: { age: number } }) => Part) { return this.state.pipe(map((state) => pick(state))); }
  protected put(user: { age: number }) { this.state.next({ user }); }
  protected get user() { return this.state.value.user; }
}

@Injectable({ providedIn: 'root' })
export class Careful extends Store { watch = inject(Bus).steps.subscribe((age) => this.put({ ...this.user, age })); }

@Injectable({ providedIn: 'root' })
export class Careless extends Store { watch = inject(Bus).steps.subscribe((age) => (this.user.age = age)); }
`,
  'src/app/parts.ts': `${IMPORTS}

@Component({ selector: 'app-frame', imports: [NgTemplateOutlet], template: '(<ng-content /><ng-container *ngTemplateOutlet="body" />)', ${EAGER} })
export class Frame { @Input() body: TemplateRef<unknown> | null = null; }

@Component({ selector: 'app-list', template: '@for (one of items; track one) { {{ one }} }', ${EAGER} })
export class List { @Input() items: number[] = []; }

@Component({ selector: 'app-card', template: '{{ user.age }}', ${EAGER} })
export class Card { @Input() user = { age: 0 }; }

@Component({ selector: 'app-label', template: '{{ text }}', ${EAGER} })
export class Label { text = ''; }

@Component({ selector: 'app-twice', template: '', ${EAGER} })
export class Twice { @Input() size = 0; result = 0; ngOnChanges() { this.result = this.size * 2; } }

@Component({ selector: 'app-dial', template: '{{ value }}', ${EAGER} })
export class Dial {
  @Input() value = 0;
  @Output() valueChange = new EventEmitter<number>();
  watch = inject(Bus).steps.subscribe((step) => step % 2 && this.valueChange.emit(this.value + step));
}
`,
};

function feature(pick, name, [members, template]) {
  const placement = pick(PLACEMENTS)(`app-${name}-inner`);
  const isInherited = pick([false, false, true]) && !members.includes('@');
  const body = `bus = inject(Bus);\n  ${members}`;
  return `${IMPORTS}
import { Card, Dial, Frame, Label, List, Twice } from './parts';

declare const setTimeout: (run: () => void) => void;
${isInherited ? `class Base {\n  ${body}\n}` : ''}

@Component({ selector: 'app-${name}-inner', imports: [AsyncPipe, Card, Dial, FormsModule, Label, List, Twice], template: \`${template}\`, ${EAGER} })
export class Inner ${isInherited ? 'extends Base {}' : `{\n  ${body}\n}`}

@Component({ selector: 'app-${name}', imports: [Frame, Inner, NgComponentOutlet], template: ' ${name}: ${placement}', ${EAGER} })
export class Outer { ${placement.includes('Outlet') ? 'inner = Inner;' : ''} }
`;
}

/** What zone.js does after each task: it checks all that is not cut off by OnPush. */
const AS_ZONE = 'app.components[0]?.injector.get(ChangeDetectorRef).markForCheck();';

/** Three seeds in a row have every shape. */
const appOf = (shapes) => (pick, seed) => {
  const names = [...'abcdefghijklmnop'];
  const main = `import { ApplicationRef, ChangeDetectionStrategy, ChangeDetectorRef, Component, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ActivatedRouteSnapshot, provideRouter } from '@angular/router';
import { Bus, pause } from './app/bus';
${names.map((name) => `import { Outer as ${name.toUpperCase()} } from './app/${name}';`).join('\n')}

@Component({ selector: 'app-root', imports: [${names.join().toUpperCase()}], template: '${names.map((name) => `<app-${name} />`).join('')}', ${EAGER} })
class App {}

async function step({ params }: ActivatedRouteSnapshot) {
  const app = inject(ApplicationRef);
  inject(Bus).send(Number(params['step']));
  ${AS_ZONE}
  await pause();
  await pause();
  ${AS_ZONE}
  return true;
}

bootstrapApplication(App, { providers: [provideRouter([{ path: '', children: [] }, { path: ':step', canActivate: [step], children: [] }])] });
`;
  const features = names.map((name, index) => [
    `src/app/${name}.ts`,
    feature(pick, name, shapes[(seed * names.length + index) % shapes.length]),
  ]);
  return {
    files: { ...SHARED, ...Object.fromEntries(features), 'src/main.ts': main },
    urls: ['/1', '/2', '/3', '/4'],
  };
};

const eagerIn = (runs, side) =>
  countIn(
    runs.map((run) => run[side]),
    /Strategy\.Eager/g,
  );

function expectLivelyPages(runs) {
  for (const { events } of runs) {
    expect(events.filter((event) => !event.startsWith('visit'))).toEqual([]);
    expect(new Set(events.map((event) => event.split('shows')[1])).size).toBe(4);
  }
}

describe('migrate-on-push, in real Angular', () => {
  it('shows the same pages, with a check after each task', async () => {
    const runs = await expectSameBehaviour({
      seeds: 3,
      generate: appOf([...CURABLE, ...SUBTLE, ...INCURABLE]),
      rewrite: migration('migrate-on-push'),
    });
    expect(eagerIn(runs, 'after')).toBeLessThan(eagerIn(runs, 'before') * 0.7);
    expectLivelyPages(runs);
  });

  it('shows the same pages without those checks, once every component is switched', async () => {
    const runs = await expectSameBehaviour({
      seeds: 3,
      generate: appOf([...CURABLE, ...SUBTLE]),
      async rewrite(files) {
        const after = await migration('migrate-on-push')(files);
        return { ...after, 'src/main.ts': after['src/main.ts'].replaceAll(AS_ZONE, '') };
      },
    });
    expect(eagerIn(runs, 'after')).toBe(0);
    expectLivelyPages(runs);
  });
});
