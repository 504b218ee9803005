// Each kind is a pair: a component that is switched, and its twin, which one difference makes unsafe.
import { migrate } from '../support/migration.mjs';

const IMPORTS = `import { ChangeDetectionStrategy, ChangeDetectorRef, Component, Directive, EventEmitter, Injectable, Input, Output, SimpleChanges, TemplateRef, ViewChild, ViewContainerRef, inject, input, signal } from '@angular/core';
import { FormBuilder, FormControl, FormGroup, NgForm } from '@angular/forms';
import { BehaviorSubject, Subject, combineLatest, interval, map, of, skip, switchMap } from 'rxjs';
import { ActivatedRoute } from '@angular/router';
interface Row { name: string }
`;
const component = (name, template, members = '', heritage = '') => `
@Component({ selector: '${name}', template: \`${template}\`, changeDetection: ChangeDetectionStrategy.Eager })
export class ${name} ${heritage}{
  ${members}
}`;
const service = (name, members, heritage = '') =>
  `\n@Injectable({ providedIn: 'root' })\nexport class ${name} ${heritage}{\n  ${members}\n}`;
const late = (code) => `timer = interval(1).subscribe(() => { ${code} });`;
const IN_PLACE = 'may change in place';

/** A view of `shown`, a `Row` from a service whose members are given. */
const showing =
  (members, before = '') =>
  (name) =>
    before +
    service('Source', members) +
    component(name, '{{ source.shown.name }}', 'source = inject(Source);');
/** The same for a stream of them. */
const streaming = (members) => (name) =>
  service('Source', members) +
  component(name, '{{ (source.shown | async)?.name }}', 'source = inject(Source);');

const STORE = `class Store<T> {
  private readonly state: BehaviorSubject<T>;
  constructor(first: T) { this.state = new BehaviorSubject(first); }
  select<Part>(pick: (state: T) => Part) { return this.state.pipe(map((state) => pick(state))); }
  protected change(how: (state: T) => T) { this.state.next(how(this.state.value)); }
}
@Directive() export class Local extends Store<number> { constructor() { super(0); } }`;
const rowStore = (name, members = '') =>
  service(
    name,
    `constructor() { super({ row: { name: '' } }); } ${members}`,
    'extends Store<{ row: Row }> ',
  );

/** The title, the source for a name and one of two texts, those texts, and the twin's reason. */
const TWINS = {
  Dialog: [
    'another dialog that has a field of the same name',
    (name, opened) =>
      component(name, '{{ asks }}', 'asks = false;') +
      component(`${name}Other`, '', 'asks = false;') +
      service(
        'Opener',
        `modals: any; ask() { const modal = this.modals.open(${name}${opened}); setTimeout(() => { modal.componentInstance.asks = true; }); }`,
      ),
    ['Other', ''],
    'other code writes `asks`',
  ],
  Sibling: [
    'a write to another heir of the same base',
    (name, type) =>
      `@Directive() abstract class Busy { busy = false; }${component(name, '{{ busy }}', '', 'extends Busy ')}` +
      component(`${name}Other`, '', 'other = 1;', 'extends Busy ') +
      service('Writer', `start(one: ${type.replace('*', name)}) { one.busy = true; }`),
    ['*Other', 'Busy'],
    'other code writes `busy`',
  ],
  Content: [
    "a handle's `content` that is no dialog's",
    (name, handle) =>
      component(name, `{{ on${handle} }}`, `on${handle} = false;`) +
      `class ${handle} { content: any; }` +
      service('Writer', `start(one: ${handle}) { one.content.on${handle} = true; }`),
    ['Page', 'BsModalRef'],
    'other code writes `onBsModalRef`',
  ],
  NumberKey: [
    'a computed key that is a number or a symbol',
    (name, key) =>
      showing(`shown: any = {}; key!: ${key}; ${late('this.shown[this.key] = 1;')}`)(name),
    ['number | symbol', 'string'],
  ],
  Observed: [
    'whether an output has a listener',
    (name, decorator) =>
      component(name, '{{ saved.observed }}', `${decorator} saved = new EventEmitter();`),
    ['@Output()', ''],
    'saved.observed',
  ],
  Setter: [
    "an input's setter, which a binding that reads the getter does not run",
    (name, template) =>
      component(
        name,
        template,
        `text = ''; @Input() set title(text: string) { this.text = text; } get title() { return this.text; }
        retitle() { this.title = ''; return 1; } static rename(one: ${name}) { one.title = ''; }`,
      ),
    ['{{ title }}', '{{ title }} {{ retitle() }}'],
    'a binding changes what the view shows',
    'OnPush; signal text',
  ],
  Property: [
    'another property of the same holder',
    (name, key) =>
      showing(
        `both = { a: { name: '' }, b: { name: '' } }; shown = this.both.a; ${late(`this.both.${key}.name = 'x';`)}`,
      )(name),
    ['b', 'a'],
  ],
  Alias: [
    'what is stored through an alias',
    (name, key) =>
      showing(`box: { a?: Row; b?: Row } = {}; row = { name: '' }; get shown() { return this.box.a!; }
        fill() { const { box } = this; box.${key} = this.row; } ${late("this.row.name = 'x';")}`)(
        name,
      ),
    ['b', 'a'],
  ],
  Accumulator: [
    'a table that `reduce` builds',
    (name, seed) =>
      showing(
        `rows: any[] = []; shown = this.rows[0]; ${late(`this.rows.reduce((all, row) => { all[row.name] = row; return all; }, ${seed});`)}`,
      )(name),
    ['{}', 'this.shown'],
  ],
  Copy: [
    'a copy',
    (name, copy) =>
      showing(
        `state = { row: { name: '' } }; shown = this.state.row; ${late(`const next = ${copy}; next.row.name = 'x';`)}`,
      )(name),
    ['{ ...this.state, row: { ...this.state.row } }', '{ ...this.state }'],
  ],
  Instance: [
    'a part of a new instance',
    (name, key) =>
      showing(
        `shown = { name: '' }; ${late(`new Job(this.shown).${key}.name = 'x';`)}`,
        "class Task { constructor(readonly target: Row) {} }\nclass Job extends Task { log = { name: '' }; constructor(row: Row) { super(row); } }",
      )(name),
    ['log', 'target'],
  ],
  Getter: [
    "a plain class's getter",
    (name, key) =>
      showing(
        `pair = new Pair(); shown = this.pair.first; ${late(`this.pair.${key}.name = 'x';`)}`,
        "class Pair { a = { name: '' }; b = { name: '' }; get first() { return this.a; } }",
      )(name),
    ['b', 'a'],
  ],
  Ticking: [
    'an object that changes itself',
    (name, start) =>
      showing(
        'shown = new Clock();',
        `class Clock { name = ''; constructor() { ${start} } }`,
      )(name),
    ["this.name = 'x';", "setTimeout(() => (this.name = 'x'));"],
  ],
  Combined: [
    'one of several combined streams',
    (name, key) =>
      streaming(`a = new Subject<Row>(); b = new Subject<Row>(); shown = this.a.pipe(switchMap((row) => of(row)));
        watch = combineLatest([this.a, this.b]).subscribe(([a, b]) => { ${key}.name = 'x'; });`)(
        name,
      ),
    ['b', 'a'],
  ],
  Awaited: [
    'what a promise gives',
    (name, key) =>
      showing(`shown = { name: '' }; other = { name: '' }; async load() { return this.${key}; }
        async rename() { (await this.load()).name = 'x'; }`)(name),
    ['other', 'shown'],
  ],
  Handed: [
    'what a method hands to a callback',
    (name, key) =>
      showing(`shown = { name: '' }; other = { name: '' }; edit(how: (row: Row) => void) { how(this.${key}); }
        ${late("this.edit((row) => { row.name = 'x'; });")}`)(name),
    ['other', 'shown'],
  ],
  Heir: [
    'another heir of the same base class',
    (name, store) =>
      STORE +
      rowStore('Careful', late("this.change((state) => ({ ...state, row: { name: 'x' } }));")) +
      rowStore(
        'Careless',
        late("this.change((state) => { state.row.name = 'x'; return state; });"),
      ) +
      component(
        name,
        '{{ (row | async)?.name }}',
        `row = inject(${store}).select((state) => state.row);`,
      ),
    ['Careful', 'Careless'],
  ],
  Output: [
    'what an output emits',
    (name, key) =>
      component(
        name,
        '{{ row().name }}',
        `row = input.required<Row>(); other = { name: '' }; @Output() picked = new EventEmitter<Row>(); ${late(`this.picked.emit(this.${key});`)}`,
      ) +
      component(
        `${name}Page`,
        `<${name} [row]="row" (picked)="rename($event)" />`,
        "row = { name: '' }; rename(row: Row) { setTimeout(() => (row.name = 'x')); }",
      ),
    ['other', 'row()'],
  ],
  Changes: [
    'an input that is taken from `SimpleChanges`',
    (name, key) =>
      component(
        name,
        '{{ shown?.name }}',
        `@Input() a?: Row; @Input() b?: Row; shown?: Row; ngOnChanges(changes: SimpleChanges) { this.shown = changes['${key}'].currentValue; }`,
      ) +
      component(
        `${name}Page`,
        `<${name} [a]="row" />`,
        `row = { name: '' }; ${late("this.row.name = 'x';")}`,
      ),
    ['b', 'a'],
  ],
  Control: [
    'what `ngModel` writes to a control',
    (name, value) =>
      component(
        name,
        '{{ shown?.name }}',
        'shown?: Row; writeValue(row: Row) { this.shown = row; }',
      ) +
      component(
        `${name}Page`,
        `<${name} [ngModel]="${value}" />`,
        `row = { name: '' }; other = { name: '' }; ${late("this.row.name = 'x';")}`,
      ),
    ['other', 'row'],
    IN_PLACE,
    'OnPush; signal shown',
  ],
  Routed: [
    "a route's data, however it is reached",
    (name, value) =>
      component(name, '{{ row.title }}', `route = inject(ActivatedRoute); row = ${value};`) +
      service(
        'Editor',
        "route = inject(ActivatedRoute); watch = this.route.data.subscribe((data) => { data['row'].title = 'x'; });",
      ),
    ["{ title: '' }", "this.route.snapshot.data['row']"],
  ],
  Modal: [
    'a listener in a template that a directive shows',
    (name, container) =>
      service('Root', 'container!: ViewContainerRef;') +
      `@Directive({ selector: '[in${name}]' })
      export class In${name} {
        template = inject(TemplateRef); container = inject(ViewContainerRef); root = inject(Root);
        ngOnInit() { this.${container}.createEmbeddedView(this.template); }
      }` +
      component(name, `{{ count }} <p *in${name} (click)="count = 1"></p>`, 'count = 0;'),
    ['container', 'root.container'],
    'a template that code may show elsewhere',
  ],
  Memo: [
    'a table that only remembers results',
    (name, guard) =>
      service(
        'Source',
        `private known: Record<string, number> = {};
        size(key: string) { ${guard} { this.known[key] = key.length; } return this.known[key]; } ${late("this.size('b');")}`,
      ) + component(name, "{{ source.size('a') }}", 'source = inject(Source);'),
    ['if (!this.known.hasOwnProperty(key))', 'if (key)'],
  ],
  Child: [
    "a child's field that follows its inputs",
    (name, hook) =>
      component(
        `${name}Label`,
        '',
        `@Input() text = ''; id = ''; ${hook}() { this.id = this.text; }`,
      ) + component(name, `<${name}Label #label text="a" /> {{ label.id }}`),
    ['ngOnChanges', 'refresh'],
    'a plain field that changes',
  ],
  Fed: [
    "the value of the component's own subject",
    (name, feed) =>
      component(
        name,
        '{{ count.value }}',
        `count = new BehaviorSubject(0); timer = interval(1).subscribe(${feed});`,
      ),
    ['(n) => this.count.next(n)', 'this.count'],
    '`count.value`',
    'OnPush; 1 mark',
  ],
  Watched: [
    'the value of a subject that checks the view',
    (name, operator) =>
      component(
        name,
        '{{ total }}',
        `count = new BehaviorSubject(0); get total() { return this.count.getValue(); }
        timer = interval(1).subscribe(this.count);
        constructor(private view: ChangeDetectorRef) { this.count.pipe(${operator}).subscribe(() => this.view.markForCheck()); }`,
      ),
    ['skip(1)', 'skip(2)'],
    '`count.getValue()`',
  ],
  OwnForm: [
    'a form that the component makes',
    (name, field) =>
      component(
        name,
        "{{ form.get('a')?.errors }} {{ form.invalid }}",
        `${field} = new FormGroup({ a: new FormControl('') });`,
      ),
    ['form', '@Input() form'],
    "a form control's",
    'OnPush; follows form',
  ],
  Silent: [
    'a form that other code changes',
    (name, options) =>
      service(
        'Filler',
        `fill(control: FormControl) { setTimeout(() => control.setValue('x'${options})); }`,
      ) +
      component(
        name,
        '{{ text.value }}',
        "text = new FormControl(''); done = inject(Filler).fill(this.text);",
      ),
    ['', ', { emitEvent: false }'],
    'the state of a form that Filler',
    'OnPush; follows text',
  ],
  Touched: [
    'a control in a form that other code touches',
    (name, state) =>
      service('Filler', 'fill(form: FormGroup) { setTimeout(() => form.markAllAsTouched()); }') +
      component(
        name,
        `{{ form.controls.a.${state} }}`,
        "form = inject(FormBuilder).group({ a: '' }); done = inject(Filler).fill(this.form);",
      ),
    ['valid', 'touched'],
    'the state of a form that Filler',
    'OnPush; follows form',
  ],
  Model: [
    'the state of an `ngForm`',
    (name, state) =>
      component(
        name,
        `<form #form="ngForm">{{ form.${state} }}</form>`,
        '@ViewChild(NgForm) control!: NgForm;',
      ) + service('Filler', `fill(page: ${name}) { page.control.setValue({}); }`),
    ['invalid', 'value'],
    "a form control's `value`",
  ],
  Translated: [
    'a translation beside its pipe',
    (name, condition) =>
      "import { TranslateService } from './words';" +
      component(
        name,
        `<p ${condition}>{{ 'a' | translate }}</p> {{ words.instant('b') }}`,
        'words = inject(TranslateService); on = false;',
      ),
    ['', '*ngIf="on"'],
    'it calls `instant`',
  ],
};

describe('migrate-on-push tells apart', () => {
  let log, changed;
  const lineOf = (name) =>
    log.split('\n').find((line) => new RegExp(`:\\d+ ${name}\\b`).test(line));

  beforeAll(async () => {
    const files = Object.entries(TWINS).flatMap(([name, [, source, [safe, unsafe]]]) => [
      [`${name}.ts`, IMPORTS + source(name, safe)],
      [`${name}Twin.ts`, IMPORTS + source(`${name}Twin`, unsafe)],
    ]);
    ({ log, changed } = await migrate('migrate-on-push', {
      ...Object.fromEntries(files),
      'words.d.ts': 'export declare class TranslateService { instant(key: string): string; }',
      'mocked.ts':
        IMPORTS + component('Mocked', '{{ form.valid }}', 'form = inject(FormBuilder).group({});'),
      'mocked.spec.ts': `import { FormBuilder } from '@angular/forms';
import { Mocked } from './mocked';
export const providers = [{ provide: FormBuilder, useValue: { group: () => ({}) } }];
export const tested = Mocked;`,
      'late-form.ts':
        IMPORTS +
        component(
          'LateForm',
          '{{ form?.value.a }}',
          `form?: FormGroup;
  ngOnInit() {
    setTimeout(() => {
      this.form = new FormGroup({ a: new FormControl('') }); // Empty.
    });
  }
  fill() {
    this.form?.patchValue({ a: 'x' }, { emitEvent: false });
  }`,
        ),
    }));
  });

  for (const [name, [title, , , reason = IN_PLACE, result = 'OnPush']] of Object.entries(TWINS)) {
    it(title, () => {
      expect(lineOf(name)).toMatch(new RegExp(`→ ${result}$`));
      expect(lineOf(`${name}Twin`)).toContain(reason);
    });
  }

  it('a form from a builder that a spec replaces', () => {
    expect(lineOf('Mocked')).toContain("a form control's `valid`");
  });

  it("and follows a form's events from where it is made", () => {
    expect(changed['OwnForm.ts']).toContain(`new FormControl('') });
  protected readonly formWatch = this.form.events.subscribe(() => this.#changeDetector.markForCheck());`);
    expect(changed['late-form.ts']).toContain(`// Empty.
      this.form.events.subscribe(() => this.#changeDetector.markForCheck());`);
    expect(changed['late-form.ts']).toContain(
      '{ emitEvent: false });\n    this.#changeDetector.markForCheck();',
    );
    expect(lineOf('LateForm')).toMatch(/→ OnPush; 2 marks; follows form$/);
  });
});
