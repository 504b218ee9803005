import type { FormFiles } from '../shared/forms/form-files';
import type { Field } from './fields';
import { type FormApi, type FormPlan, keeperOf, shownFields } from './form-plan';
import type { Imports } from './imports';

/** What a form's code owes to its API. */
export interface ApiCode {
  readonly directives: readonly string[];
  /** The statements of a schema, or the entries of a group. */
  readonly rules: readonly string[];
  /** The form as `FormSaving` takes it. */
  readonly state: string;
  /** The field `name` as `FormSteps` takes it. */
  readonly fieldState: string;
  /** The attributes that tie an input, and its message, to a field. */
  readonly inputBinding: (field: Field) => string;
  readonly errorBinding: (field: Field) => string;
}

/** Spaces may make a password, and a browser strips them from an email address. */
function canBeBlank({ type }: Field): boolean {
  return type === 'text' || type === 'textarea';
}

function canBeMalformed({ kind }: Field): boolean {
  return kind === 'number' || kind === 'date';
}

function signalCode(plan: FormPlan, files: FormFiles, imports: Imports): ApiCode {
  const use = (name: string): string => imports.use({ name, from: '@angular/forms/signals' });
  const rulesOf = (field: Field): string[] => {
    const path = `path.${field.name}`;
    if (field === plan.confirm?.copy) {
      const original = `valueOf(path.${plan.confirm.original.name})`;
      return [
        `${use('validate')}(${path}, ({ value, valueOf }) => (value() === ${original} ? null : { kind: 'mismatch' }))`,
      ];
    }
    const keeper = keeperOf(field, plan);
    if (keeper) return [`${use('required')}(${path}, { when: () => !this.${keeper}() })`];
    const names = [
      field.isRequired && (canBeBlank(field) ? imports.use(files.requiredText()) : use('required')),
      field.type === 'email' && use('email'),
    ];
    return names.flatMap((name) => (name ? `${name}(${path})` : []));
  };
  use('form');
  imports.useFrom('@angular/core', 'signal');
  if (plan.unique) {
    use('validateAsync');
    imports.useFrom('@angular/core/rxjs-interop', 'rxResource');
  }
  return {
    directives: [use('FormField'), use('FormRoot')],
    rules: shownFields(plan).flatMap(rulesOf),
    state: 'this.form()',
    fieldState: 'this.form[name]()',
    inputBinding: ({ name }) => `[formField]="form.${name}"`,
    errorBinding: ({ name }) => `[field]="form.${name}"`,
  };
}

function reactiveCode(plan: FormPlan, files: FormFiles, imports: Imports): ApiCode {
  const use = (name: string): string => imports.use({ name, from: '@angular/forms' });
  const validatorsOf = (field: Field): string[] => {
    if (field === plan.confirm?.copy) return ['matchesOriginal'];
    const keeper = keeperOf(field, plan);
    if (keeper)
      return [`(control) => (this.${keeper}() ? null : ${use('Validators')}.required(control))`];
    return [
      field.isRequired && `${use('Validators')}.required`,
      field.isRequired && canBeBlank(field) && imports.use(files.notBlank()),
      field.type === 'email' && `${use('Validators')}.email`,
    ].filter((code) => code !== false);
  };
  const controlOf = (field: Field): string => {
    const validators = validatorsOf(field);
    const options = [
      field.kind !== 'number' && 'nonNullable: true',
      validators.length > 0 && `validators: [${validators.join(', ')}]`,
      field === plan.unique?.field && 'asyncValidators: (control) => this.#checkIsFree(control)',
    ].filter(Boolean);
    const start =
      field.kind === 'number'
        ? '<number | null>(null'
        : `(${field.kind === 'boolean' ? 'false' : "''"}`;
    const rest = options.length > 0 ? `, { ${options.join(', ')} }` : '';
    return `${field.name}: new ${use('FormControl')}${start}${rest})`;
  };
  use('FormGroup');
  if (plan.confirm ?? plan.unique)
    imports.useFrom('@angular/forms', 'type AbstractControl', 'type ValidationErrors');
  if (plan.unique) imports.useFrom('rxjs', 'map');
  const wellFormed = plan.fields.some(canBeMalformed) ? files.wellFormed() : undefined;
  const stateOf = imports.use(files.reactiveState());
  return {
    directives: [use('ReactiveFormsModule'), ...(wellFormed ? [imports.use(wellFormed)] : [])],
    rules: shownFields(plan).map(controlOf),
    state: `${stateOf}(this.form)`,
    fieldState: `${stateOf}<unknown>(this.form.controls[name])`,
    inputBinding: (field) =>
      `formControlName="${field.name}"${wellFormed && canBeMalformed(field) ? ` ${wellFormed.selector}` : ''}`,
    errorBinding: ({ name }) => `[control]="form.controls.${name}"`,
  };
}

export const API_CODE: Record<FormApi, typeof signalCode> = {
  signal: signalCode,
  reactive: reactiveCode,
};
