import { describeRule } from '../../../support/rule-tester.mjs';

const component = (members) => `@Component({ template: '' }) class A {
  @Input() rows: Row[] = [];
  @Input() row!: Row;
  ${members}
}`;
const method = (body) => component(`run() { ${body} }`);

describeRule('no-input-mutation', {
  header: `import { moveItemInArray } from '@angular/cdk/drag-drop';
import { Component, EventEmitter, Input, Output, type Signal, input, model } from '@angular/core';
import { FormGroup } from '@angular/forms';
interface Row { done: boolean; tags: string[] }
declare const row: Row;
`,
  cases: {
    'a service that is known by its interface':
      'interface PagingService { size: number; reload(): void } interface RoomService { price: number } class A { @Input() paging!: PagingService; @Input() extra!: RoomService; run() { this.paging.size = 5; «this.extra.price = 1»; } }',
    'an input once, naming its other changes': {
      code: method(
        '«this.row.done = true»;\nthis.row.tags.pop();\nthis.row.done = false; «this.rows.push(row)»;',
      ),
      data: {
        change: 'This assignment',
        input: 'row',
        others: ' It is also changed on lines 10, 11.',
      },
    },
    'sorting and assigning': method(
      '«reordering|this.rows.sort((a, b) => +a.done - +b.done)»; «Object.assign(this.row, row)»;',
    ),
    dragging: method('«moveItemInArray(this.rows, 0, 1)»;'),
    'aliases and loops': method(
      'const { tags } = this.row; «tags.pop()»; for (const each of this.rows) «each.done = true»;',
    ),
    'the elements of a copy': method('[...this.rows].forEach((each) => («each.done = true»));'),
    'an input of type any, unless its name says that it is a handle': component(
      '@Input() order: any; sheet = input<any>(); @Input() hostElement: any; run() { «this.order.state = 1»; «this.sheet().state = 1»; this.hostElement.title = 1; }',
    ),
    'a field replaced only on a path that has returned': method(
      'if (row.done) { this.row = { ...row }; return; } «this.row.done = true»;',
    ),
    'a field replaced only by a callback that a hook puts away': component(
      'menu: unknown[] = []; ngOnInit() { this.menu = [() => this.reset()]; } reset() { this.row = { ...row }; } run() { «this.row.done = true»; }',
    ),
    'plain data that a model only carries':
      'class Note { read = false; meta = { n: 1 }; open() { this.read = true; } } class A { @Input() note!: Note; run() { «this.note.meta.n = 2»; } }',
    'a change that the parent is told of': component(
      '@Output() edited = new EventEmitter<void>(); size = model(0); a() { this.rows.pop(); this.tell(); } tell() { this.edited.emit(); } b() { this.trim(); this.size.set(0); } trim() { this.row.tags.pop(); }',
    ),
    'a change that the form is told of': component(
      'changed = () => {}; registerOnChange(fn: () => void) { this.changed = fn; } run() { this.rows.pop(); this.changed(); }',
    ),
    'a change beside an output that another method uses': component(
      '@Output() closed = new EventEmitter<void>(); close() { this.closed.emit(); } run() { «this.rows.pop()»; }',
    ),
    'a draft that is handed back': component(
      '@Output() saved = new EventEmitter<Row>(); @Output() rowsChange = new EventEmitter(); save() { this.saved.emit(this.row); } run() { this.row.done = true; this.rows.pop(); }',
    ),
    'a draft with form fields': `@Component({ template: '<input [(ngModel)]="row.done">@for (one of rows; track one) { <input [(ngModel)]="one.done"> }' }) class A { @Input() row!: Row; @Input() rows: Row[] = []; run() { this.row.tags.pop(); this.rows.pop(); } }`,
    'a handle that is there to be filled': component(
      '@Input() api!: { ready?: boolean; stop?: () => void }; @Input() peers: unknown[] = []; ngOnInit() { this.api.stop = () => {}; this.api.ready = true; this.peers.push(this); }',
    ),
    'defaults and notes': component(
      "@Input() cell!: { size?: number; _seen?: boolean }; run() { this.cell.size ??= 1; this.cell.size = this.cell.size || 1; if (!this.cell.size) this.cell.size = 1; this.cell._seen = true; this.cell['size'] = 2; }",
    ),
    'only the input that a parent binds': {
      files: {
        'host.ts': `import { Component } from '@angular/core'; @Component({ template: '<app-a [items]="all" [own]="[]" />' }) export class Host {}`,
      },
      code: "@Component({ selector: 'app-a', template: '' }) export class A { @Input('items') a = [1]; @Input() own = [1]; @Input() unbound = [1]; run() { «this.a.pop()»; this.own.pop(); this.unbound.pop(); } }",
    },
    'a dialog, which only code creates': {
      files: {
        'open.ts': "import { A } from './file'; declare const dialog: any; dialog.open(A);",
      },
      code: "@Component({ selector: 'app-a', template: '' }) export class A { @Input() row!: Row; run() { this.row.done = true; } }",
    },
    'a field that the caller has another method replace': component(
      'add() { this.copy(); this.run(); } copy() { this.rows = [...this.rows]; } run() { this.rows.pop(); }',
    ),
    'signal inputs': component(
      'a = input.required<Row>(); b = input([1]); run() { «this.a().done = true»; «reordering|this.b().reverse()»; }',
    ),
    "a setter's value, and the field that keeps it": component(
      'kept: Row[] = []; @Input() set all(value: Row[]) { «reordering|value.sort()»; } b: Row[] = []; @Input() set second(value: Row[]) { this.b = value ?? []; } @Input() set third(value: Row[]) { this.kept = value; } get third() { return this.kept; } run() { «this.b.pop()»; «this.third.pop()»; }',
    ),
    'an input that the metadata lists':
      "@Component({ template: '', inputs: ['rows: items'] }) class A { rows: Row[] = []; own: Row[] = []; run() { «this.rows.pop()»; this.own.pop(); } }",
    'an inherited input': {
      files: {
        'base.ts':
          "import { Input } from '@angular/core'; export class Base { @Input() ids: number[] = []; }",
      },
      code: "import { Base } from './base'; class A extends Base { run() { «this.ids.pop()»; } }",
    },
    'a copy made too late': method('«this.rows.push(row)»; this.rows = [...this.rows];'),
    'an input with a fallback': component(
      'constructor() { this.row = row; } ngOnInit() { this.rows ??= []; this.rows = this.rows || []; if (!this.rows) { this.rows = []; } } run() { «this.rows.pop()»; «this.row.done = true»; }',
    ),
    'an input that only an unrelated method replaces': component(
      'clear() { this.rows = []; } run() { «this.rows.pop()»; }',
    ),
    'a class that only holds data':
      'class Point { x = 0; constructor() { this.x = 1; } twice() { return this.x * 2; } } class A { @Input() at!: Point; run() { «this.at.x = 1»; } }',
    "writes to another file's data": {
      files: { 'user.ts': 'export interface User { name: string }' },
      code: "import type { User } from './user'; class A { @Input() user!: User; run() { «this.user.name = ''»; } }",
    },
    'data behind an alias, a barrel, a base and a type argument': {
      files: {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@data": ["./index.ts"] } } }',
        'index.ts': "export * from './page';",
        'page.ts':
          'interface List<T> { items: T[]; byId: { [id: string]: T } } export interface Page<T> extends List<T> { seen: Set<T>; node: HTMLElement }',
      },
      code: "import type { Page } from '@data'; class A { @Input() a!: Page<Row>; @Input() b!: Page<Row>; @Input() c!: Page<Row>; run(id: string) { this.a.node.title = ''; «this.a.items[0].done = true»; «this.b.byId[id].done = true»; «this.c.seen.clear()»; } }",
    },
    "a form array, and another file's component": {
      files: {
        'tab.ts':
          "import { Component } from '@angular/core'; @Component({ template: '' }) export class Tab { ids = [1]; }",
      },
      code: "import { FormArray } from '@angular/forms'; import { Tab } from './tab'; class A { @Input() list!: FormArray; @Input() tab!: Tab; run() { this.list.push(null); this.tab.ids.push(1); } }",
    },
    'copies, and assigning the field itself': method(
      '[...this.rows].sort(); this.rows.slice().pop(); this.row = { ...this.row, done: true };',
    ),
    'a field replaced just before': method('this.rows = [...this.rows]; this.rows.push(row);'),
    'a field replaced by a hook': component(
      'ngOnChanges() { this.copy(); } copy() { this.row = structuredClone(this.row); } run() { this.row.done = true; }',
    ),
    'a field replaced by the caller': component(
      'add() { this.rows = this.rows.slice(); this.run(); } run() { this.rows.pop(); }',
    ),
    'a setter that copies': component(
      'kept: Row[] = []; @Input() set all(value: Row[]) { this.kept = [...value]; } run() { this.kept.pop(); }',
    ),
    'an input with a transform': component(
      '@Input({ transform: (all: Row[]) => [...all] }) a: Row[] = []; b = input([], { transform: (all: Row[]) => [...all] }); run() { this.a.pop(); this.b().pop(); }',
    ),
    'what no-signal-mutation reports': component(
      'a = model<Row[]>([]); @Input() b!: Signal<Row[]>; run() { this.a().pop(); this.b().pop(); }',
    ),
    'DOM nodes and forms': component(
      "@Input() node!: HTMLElement; @Input() form!: FormGroup; @Input() loose: any; run() { this.node.title = ''; this.form.validator = null; (this.loose as FormGroup).controls['a'] = this.form; }",
    ),
    'a model that is made to be changed':
      'class Choice { ids: number[] = []; clear() { this.ids = []; } } class A { @Input() choice!: Choice; run() { this.choice.ids = [1]; this.choice.ids.push(2); } }',
    "another file's model": {
      files: {
        'choice.ts':
          'class Base { ids: number[] = []; clear() { this.ids.length = 0; } } export class Choice extends Base {}',
      },
      code: "import { Choice } from './choice'; class A { @Input() choice!: Choice; @Input() loose: any; run() { this.choice.ids = [1]; moveItemInArray(this.choice.ids, 0, 1); (this.loose as Choice).ids.push(1); } }",
    },
    'a decorator that only looks like Input':
      'function f(Input: any) { class A { @Input() rows: Row[] = []; run() { this.rows.pop(); } } }',
  },
});

describe('in a file that declares no input', () => {
  describeRule('no-input-mutation', {
    cases: {
      'an inherited input': {
        files: {
          'base.ts':
            "import { Input } from '@angular/core'; export class Base { @Input() ids: number[] = []; }",
        },
        code: "import { Base } from './base'; class A extends Base { run() { «this.ids.pop()»; } }",
      },
    },
  });
});
