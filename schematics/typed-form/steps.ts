import { formatOfText } from '../shared/entity/member';
import { isTemplateName } from '../shared/generation/labels';
import { invalidOption } from '../shared/generation/options';
import type { Field } from './fields';

/** One page of a wizard. */
export interface Step {
  readonly title?: string;
  readonly names: readonly string[];
}

const EXAMPLE = 'name+email,Address:street+city';

export function parseSteps(list: string): Step[] {
  const steps = list.split(',').map((text): Step => {
    const colon = text.indexOf(':');
    const title = colon < 0 ? undefined : text.slice(0, colon).trim();
    const names = text
      .slice(colon + 1)
      .split('+')
      .map((name) => name.trim());
    if (title === '' || !names.every(isTemplateName))
      throw invalidOption('--steps', list, `must name each step's fields, as in ${EXAMPLE}.`);
    return { title, names };
  });
  if (steps.length < 2)
    throw invalidOption('--steps', list, `needs at least two steps, as in ${EXAMPLE}.`);
  const repeated = namesIn(steps).find((name, index, all) => all.indexOf(name) !== index);
  if (repeated !== undefined)
    throw invalidOption('--steps: the field', repeated, 'is named twice.');
  return steps;
}

function namesIn(steps: readonly Step[]): string[] {
  return steps.flatMap(({ names }) => names);
}

/** Stands in for `--fields` when the steps alone say what the form has. */
export function fieldListOf(steps: readonly Step[]): string {
  return namesIn(steps)
    .map((name) => `${name}:${formatOfText(name) ?? 'text'}`)
    .join(',');
}

/** The fields in the order of the steps, which must name each of them. */
export function inStepOrder(fields: readonly Field[], steps: readonly Step[]): Field[] {
  const ordered = namesIn(steps).map((name) => {
    const field = fields.find((one) => one.name === name);
    if (field) return field;
    const known = fields.map((one) => one.name).join(', ');
    const problem = `is not one of the form's: ${known}. Types go in --fields.`;
    throw invalidOption('--steps: the field', name, problem);
  });
  const missing = fields.find((field) => !ordered.includes(field));
  if (missing)
    throw invalidOption('--steps: the field', missing.name, 'is in no step. Add it to one.');
  return ordered;
}

/** The step's own title, or one made of its fields' labels. */
export function titleOf({ title, names }: Step, fields: readonly Field[]): string {
  const labels = fields.filter(({ name }) => names.includes(name)).map(({ label }) => label);
  const [first = '', ...rest] = labels;
  const others = rest.length > 2 ? ['more'] : rest.map((label) => label.toLowerCase());
  return title ?? [first, ...others].join(', ').replace(/, (?=[^,]*$)/, ' and ');
}
