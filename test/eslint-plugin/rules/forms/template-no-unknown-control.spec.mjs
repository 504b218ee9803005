import { describeTemplateRule } from '../../../support/template-tester.mjs';

const header = `import { inject } from '@angular/core';
import { ControlContainer, FormArray, FormBuilder, FormControl, FormGroup } from '@angular/forms';`;
const form = (content) => `<form [formGroup]="form">${content}</form>`;
const child = (metadata, body) => ({
  'child.ts': `import { Component } from '@angular/core'; ${header}
    @Component({ selector: 'app-child', template: '', ${metadata} }) export class Child { ${body} }`,
});
const ADDS_TO_CONTAINER =
  'parent = inject(ControlContainer); init(name: string) { (this.parent.control as FormGroup).addControl(name, new FormControl()); }';
const EMAIL = '<input formControlName="email">';

describeTemplateRule('template-no-unknown-control', {
  header,
  members: `fb = inject(FormBuilder); given = input<FormGroup>(); key = 'phone';
    form = this.fb.group({ email: '', phone: '', address: this.fb.group({ city: '' }), rows: this.fb.array([this.fb.group({ amount: 0 })]) });
    pair = this.fb.group({ email: '' }); get rows() { return this.form.get('rows') as FormArray; }`,
  cases: {
    'a slip': {
      template: form('<input «formControlName="emial"»>'),
      message: 'Did you mean `email`?',
      suggestion: form(EMAIL),
    },
    'a name at the wrong level': form(
      '<input «formControlName="city"»><p formGroupName="address"><input formControlName="city"><input *ngIf="key" «formControlName="email"»></p>',
    ),
    'an unknown group, once': form(
      '<p «formGroupName="adress"»><input formControlName="city"></p><p «formArrayName="lines"»></p>',
    ),
    'the items of an array': form(
      `<p formArrayName="rows">@for (row of rows.controls; track row) { <p [formGroupName]="$index"><input formControlName="amount"><input «formControlName="sum"»></p>
      <p [formGroup]="row"><input «formControlName="total"»></p> <input [formControlName]="$index"> }</p>`,
    ),
    'bound names': form(
      `<input «[formControlName]="'fax'"»><input [formControlName]="key"><input formControlName="a{{ key }}">`,
    ),
    'lookups in expressions': `{{ form.get(«'fax'»)?.value }} {{ form.controls[«'fax'»].value }} {{ form.controls.«fax».value }} {{ form.get('email')?.value }}`,
    'a form out of sight': `<input formControlName="fax"><form [formGroup]="given()"><input formControlName="fax"></form>
      <ng-template let-form><p [formGroup]="form"><input formControlName="fax"></p></ng-template>`,
    'a template that is declared in the form': form(
      '<ng-template #row><input «formControlName="fax"»></ng-template>',
    ),
    'a template that gets another injector': form(
      '<ng-template #row><input formControlName="city"></ng-template><p [ngTemplateOutlet]="row" [ngTemplateOutletInjector]="key"></p>',
    ),
    'a field that shows only if the control is there': form(
      `@if (form.get('fax')) { <input formControlName="fax"> }`,
    ),
    'a child that adds to its container': {
      files: child('', ADDS_TO_CONTAINER),
      template: form('<app-child /><input formControlName="fax">'),
    },
    'such a child in another form': {
      files: {
        ...child('', ADDS_TO_CONTAINER),
        'other.ts':
          "import { Component } from '@angular/core'; @Component({ template: '<app-child />' }) class Other {}",
      },
      template: form('<input «formControlName="fax"»>'),
    },
    'a child that adds to its input': {
      files: child(
        '',
        'group: any; init(name: string) { this.group.addControl(name, new FormControl()); }',
      ),
      template: form('<app-child [group]="form" /><input formControlName="fax">'),
    },
    "a group that a package's component gets": form(
      '<kit-fields [form]="form" /><input formControlName="fax">',
    ),
    'a wrapper that is a container': {
      files: child('providers: [{ provide: ControlContainer, useFactory: () => null }]', ''),
      template: form('<app-child><input formControlName="city"></app-child>'),
    },
    'two fields with one name': {
      template: form(`${EMAIL}<p><input «formControlName="email"»></p>`),
      message: 'No field is bound to `phone`',
    },
    'two captions for one name': {
      template:
        '<form [formGroup]="given()"><app-text label="From" formControlName="a" /><app-text label="To" «formControlName="a"» /></form>',
      message: 'Give each a control of its own',
    },
    'a repeat that leaves no control out': `<form [formGroup]="pair">${EMAIL}${EMAIL}</form>`,
    'blocks that are alternatives': form(`@if (key) { ${EMAIL} } @else { ${EMAIL} }`),
    'cases that are alternatives': form(
      `@switch (key) { @case ('a') { ${EMAIL} } @default { ${EMAIL} } }`,
    ),
    'directives that are alternatives': form(
      '<input *ngIf="key" formControlName="email"><input *ngIf="!key" formControlName="email">',
    ),
    'radio buttons': form('<input type="radio" formControlName="email">'.repeat(2)),
    'a slider and its field': form(
      '<input type="range" formControlName="email"><input type="number" formControlName="email">',
    ),
    'copies for two screen sizes': form(
      `<p class="d-md-none">${EMAIL}</p><p class="d-none d-md-block">${EMAIL}</p>`,
    ),
    'one name in two groups': `${form(EMAIL)}<form [formGroup]="pair">${EMAIL}</form>`,
  },
});
