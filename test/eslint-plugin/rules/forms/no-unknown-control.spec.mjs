import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { Component, Input, computed, inject } from '@angular/core';
import { FormArray, FormBuilder, FormControl, FormGroup, FormRecord, UntypedFormBuilder, UntypedFormGroup } from '@angular/forms';
`;
const FORM = "form = this.fb.group({ email: [''], address: this.fb.group({ city: '' }) });";
const page = (body, members = FORM) =>
  `export class Page { fb = inject(FormBuilder); ${members} run(key: string) { ${body} } }`;
const importing = (code) => `${header} import { Page } from './file'; ${code}`;
const ADDS = `${header} export function extend(group: FormGroup, name: string) { group.addControl(name, new FormControl()); }`;

describeRule('no-unknown-control', {
  header,
  cases: {
    'a slip': {
      code: page("this.form.get(«'address.cty'»);"),
      suggestion: page("this.form.get('address.city');"),
      data: { name: 'cty', outcome: 'this finds nothing', advice: 'Did you mean `city`?' },
    },
    'a name with none near it': {
      code: page("this.form.get(«'phone'»)?.reset();"),
      data: {
        name: 'phone',
        outcome: 'this finds nothing',
        advice: 'Add the control, or use one that it has: `email`, `address`.',
      },
    },
    'each way to look': page(
      `this.form.get(«['address', 'zip']»); this.form.controls[«'mail'»]; this.form.controls.«mail».reset(); this.f[«'mail'»];
      this.form.get('address')?.get(«'email'»); this.form.hasError('required', «'mail'»); this.form.get(«leaf|'email.host'»);`,
      `${FORM} get f() { return this.form.controls; }`,
    ),
    'names that are there': page(
      "this.form.get('address.city'); this.form.get(['address', key]); this.form.get(key); this.form.controls['email']; this.form.controls.hasOwnProperty('x');",
    ),
    'each way to make a group': `const a = new UntypedFormGroup({ x: new FormControl() }); a.get(«'y'»);
      inject(FormBuilder).nonNullable.group({ x: 1 }).get(«'y'»); new UntypedFormBuilder().group({ x: 1 }).get(«'y'»);`,
    'a group that is assigned in several places': page(
      "this.form.get('a'); this.form.get('b'); this.form.get(«'c'»);",
      'form!: FormGroup; one() { this.form = this.fb.group({ a: 1 }); } two() { this.form = this.make(); } make() { const group = this.fb.group({ b: 1 }); return group; }',
    ),
    'a computed group': page(
      "this.form().get(«'b'»);",
      'form = computed(() => this.fb.group({ a: 1 }));',
    ),
    'spreads and constant keys': `const KEY = 'c'; const shared = { a: 1 }; declare const on: boolean;
      const form = inject(FormBuilder).group({ ...shared, ...(on ? { b: 1 } : {}), [KEY]: 1 }); form.get('a'); form.get('b'); form.get(KEY); form.get(«'d'»);`,
    'entries out of sight': `declare const more: object, key: string; const fb = inject(FormBuilder); const grown: any = { a: 1 }; grown.b = 1;
      fb.group({ a: 1, ...more }).get('b'); fb.group({ a: 1, [key]: 1 }).get('b'); fb.group(grown).get('b'); fb.group({}).get('b'); new FormRecord({ a: new FormControl() }).get('b');`,
    'an input': page("this.form.get('b');", '@Input() form = this.fb.group({ a: 1 });'),
    'a name that is never added': page(
      "this.form.addControl('phone', new FormControl()); this.form.get('phone'); this.form.get(«'fax'»);",
    ),
    'names that are added at run time': page(
      "this.form.registerControl(key, new FormControl()); this.form.get('fax');",
    ),
    'a child that is replaced': page(
      "this.form.setControl('address', this.fb.group({ zip: 1 })); this.form.get('address.zip');",
    ),
    'a control that is written into `controls`': page(
      "this.form.controls['fax'] = new FormControl(); this.form.get('fax');",
    ),
    'a group that a subclass makes or adds to': {
      code: page("this.form.get('a'); this.form.get('b'); this.form.get(«'c'»);"),
      files: {
        'heirs.ts':
          importing(`class A extends Page { form = new FormGroup({ a: new FormControl() }); }
          class B extends Page { init() { this.form.addControl('b', new FormControl()); } }`),
      },
    },
    'a group that the base class asks for': `abstract class Base { form = this.make(); abstract make(): FormGroup; }
      class Page extends Base { make() { return new FormGroup({ a: new FormControl() }); } run() { this.form.get('a'); this.form.get(«'b'»); } }`,
    'a group that is handed to code which adds': {
      files: { 'extend.ts': ADDS },
      code: `import { extend } from './extend'; ${page("extend(this.form, key); this.form.get('fax');")}`,
    },
    'a group that such code never gets': {
      files: { 'extend.ts': ADDS },
      code: page("this.form.get(«'fax'»);"),
    },
    'a group that is handed to a package': `import { build } from 'form-kit'; ${page("build(this.form); this.form.get('fax');")}`,
    'a group that a package only looks at': `import { dirtyCheck } from 'form-kit'; ${page("dirtyCheck(this.form); this.form.get(«'fax'»);")}`,
    'the items of an array': page(
      "this.rows.push(this.fb.group({ b: 1 })); this.rows.at(0).get('a'); this.rows.at(0).get('b'); this.rows.at(0).get(«'c'»); this.form.get('rows.3.a');",
      "form = this.fb.group({ rows: this.fb.array([this.fb.group({ a: 1 })]) }); get rows() { return this.form.get('rows') as FormArray; }",
    ),
    'items out of sight': page(
      "this.rows.push(JSON.parse(key)); this.rows.at(0).get('c');",
      'rows = this.fb.array([this.fb.group({ a: 1 })]);',
    ),
    'asking whether it is there': page(
      "if (this.form.get('fax')) this.form.get('fax')!.reset(); if (this.form.contains('tel')) this.form.get('tel');",
    ),
    'another kind of `get`': "const form = new Map([['a', 1]]); form.get('b');",
  },
});
