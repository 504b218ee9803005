import { strings } from '@angular-devkit/schematics';

/** Angular's templates take only ASCII in a property name. */
export function isTemplateName(name: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(name) && !(name in Object.prototype);
}

/** `Placed at` for `placedAt`. */
export function headingOf(name: string): string {
  const words = strings.dasherize(name).replace(/[-$]+/g, ' ').trim();
  return strings.capitalize(words).replace(/\bid\b/i, 'ID') || name;
}

/** `In stock` for `in-stock`, `InStock` and `IN_STOCK`. A short code such as `EUR` and a phrase stay. */
export function choiceLabel(value: string): string {
  if (!/^[a-z][\w-]*$/i.test(value) || /^[A-Z\d]{1,3}$/.test(value)) return value;
  return headingOf(/[a-z]/.test(value) ? value : value.toLowerCase());
}
