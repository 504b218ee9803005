import { strings } from '@angular-devkit/schematics';
import type { Project } from './project';

export interface Named {
  /** Without its extension. */
  readonly file: string;
  readonly symbol: string;
}

export interface ServiceDecorator {
  /** What to import from `@angular/core`. */
  readonly name: string;
  readonly root: string;
  readonly scoped: string;
}

function serviceType(project: Project): string {
  const type = project.angularDefault('service', 'type');
  return typeof type === 'string' ? type : '';
}

/** Whether the workspace names files as Angular did before version 20: `tasks.service.ts`. */
export function usesTypeSuffixes(project: Project): boolean {
  return serviceType(project) !== '';
}

/** A plain service, named as `ng g service` would name it. */
export function serviceNames(project: Project, name: string): Named {
  const type = serviceType(project);
  const inClassName = project.angularDefault('service', 'addTypeToClassName') !== false;
  return {
    file: type ? `${name}.${strings.dasherize(type)}` : name,
    symbol: strings.classify(name) + (inClassName ? strings.classify(type) : ''),
  };
}

/** A file that is named for its role: `tasks-store`, or `tasks.store` where suffixes are in use. */
export function roleFile(project: Project, name: string, role: string): string {
  const separator = project.angularDefault(role, 'typeSeparator');
  if (typeof separator === 'string') return name + separator + role;
  return name + (usesTypeSuffixes(project) ? '.' : '-') + role;
}

export function serviceDecorator(project: Project): ServiceDecorator {
  return project.angularMajor >= 22 && project.angularDefault('service', 'injectable') !== true
    ? { name: 'Service', root: '@Service()', scoped: '@Service({ autoProvided: false })' }
    : { name: 'Injectable', root: "@Injectable({ providedIn: 'root' })", scoped: '@Injectable()' };
}
