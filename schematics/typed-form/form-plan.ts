import { strings } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import type { Field } from './fields';
import { type Step, titleOf } from './steps';

export type FormApi = 'signal' | 'reactive';

/** Where a form's value goes. */
export interface Destination {
  /** The types of what is edited and of what is sent. */
  readonly item: Importable;
  readonly value: Importable;
  readonly idKey: string;
  /** What the component injects, by the name of its private member. */
  readonly services: Readonly<Record<string, Importable>>;
  /** The expression that sends `value`, given the `existing` item or none. */
  readonly send: string;
  readonly updateMethod: 'PUT' | 'PATCH';
  /** Which of the two `saved` gives. */
  readonly emits: 'item' | 'value';
  /** Whether a `save` input sends it. */
  readonly isPresenting?: boolean;
}

/** All that is decided about a form before it is written. */
export interface FormPlan {
  readonly api: FormApi;
  /** Those that are sent. */
  readonly fields: readonly Field[];
  /** Whether they are the members of the user's type, which may hold what an input cannot. */
  readonly hasModel: boolean;
  readonly confirm?: { readonly original: Field; readonly copy: Field };
  /** `service` is the one of the destination's `services` that has `isTaken`. */
  readonly unique?: { readonly field: Field; readonly service: string };
  /** The `autocomplete` of a field. */
  readonly autocompleteOf: (field: Field) => string | undefined;
  readonly destination: Destination;
  /** For a wizard. `fields` are in their order. */
  readonly steps?: readonly Step[];
  readonly hasDraft?: boolean;
}

/** The fields in the order that they are on screen. */
export function shownFields({ fields, confirm }: FormPlan): Field[] {
  return fields.flatMap((field) => (field === confirm?.original ? [field, confirm.copy] : [field]));
}

/** What is on screen at each step of a wizard. */
export function shownSteps(plan: FormPlan): { title: string; fields: Field[] }[] | undefined {
  return plan.steps?.map((step) => {
    const fields = plan.fields.filter(({ name }) => step.names.includes(name));
    return { title: titleOf(step, fields), fields: shownFields({ ...plan, fields }) };
  });
}

/**
 * A server does not hand out a password, and a PATCH can do without it. For such a field, this
 * names the component's signal that says when it may stay empty.
 */
export function keeperOf(field: Field, { destination }: FormPlan): string | undefined {
  const canBeKept = field.type === 'password' && destination.updateMethod === 'PATCH';
  return canBeKept && field.isRequired ? `keeps${strings.classify(field.name)}` : undefined;
}
