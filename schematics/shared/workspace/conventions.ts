import { strings } from '@angular-devkit/schematics';
import { invalidOption } from '../generation/options';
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

function typeOf(project: Project, schematic: string): string {
  const type = project.angularDefault(schematic, 'type');
  return typeof type === 'string' ? type : '';
}

function typedNames(project: Project, schematic: string, name: string): Named {
  const type = typeOf(project, schematic);
  const inClassName = project.angularDefault(schematic, 'addTypeToClassName') !== false;
  return {
    file: type ? `${name}.${strings.dasherize(type)}` : name,
    symbol: strings.classify(name) + (inClassName ? strings.classify(type) : ''),
  };
}

/** Whether the workspace names files as Angular did before version 20: `tasks.service.ts`. */
export function usesTypeSuffixes(project: Project): boolean {
  return typeOf(project, 'service') !== '';
}

/** A plain service, named as `ng g service` would name it. */
export function serviceNames(project: Project, name: string): Named {
  return typedNames(project, 'service', name);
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

export interface ComponentNames extends Named {
  readonly selector: string;
  /** The extension of its style sheet. */
  readonly style: string;
  /** Whether OnPush has to be asked for, as it does before Angular 22. */
  readonly declaresOnPush: boolean;
}

/** A component, named as `ng g component` would name it. */
export function componentNames(project: Project, name: string): ComponentNames {
  const style = project.angularDefault('component', 'style');
  return {
    ...typedNames(project, 'component', name),
    selector: selectorOf(project, 'component', name),
    // Plain CSS is valid SCSS and Less, but not indented Sass.
    style: style === 'scss' || style === 'less' ? style : 'css',
    declaresOnPush: project.angularMajor < 22,
  };
}

/** An attribute directive, named as `ng g directive` would name it. */
export function directiveNames(
  project: Project,
  name: string,
): Named & { readonly selector: string } {
  return {
    ...typedNames(project, 'directive', name),
    selector: strings.camelize(selectorOf(project, 'directive', name)),
  };
}

function selectorOf(project: Project, schematic: string, name: string): string {
  const own = project.angularDefault(schematic, 'prefix');
  const prefix = typeof own === 'string' ? own : (project.definition.prefix ?? 'app');
  const selector = prefix ? `${prefix}-${name}` : name;
  if (!/^[a-z][\w-]*$/i.test(selector)) {
    throw invalidOption(
      'The name',
      name,
      'becomes part of a selector, so it may hold only ASCII letters, digits and dashes.',
    );
  }
  return selector;
}
