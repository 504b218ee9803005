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
