import { posix } from 'node:path';
import { type Rule, type Tree, chain, strings } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import { ifReadable } from '../shared/edits/manual-step';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import { ensureFieldError } from '../shared/forms/field-error';
import { FormFiles } from '../shared/forms/form-files';
import { invalidOption } from '../shared/generation/options';
import type { Target } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { ensureLook } from '../shared/look';
import { onDemand } from '../shared/on-demand';
import { componentNames } from '../shared/workspace/conventions';
import { scheduleInstall } from '../shared/workspace/install';
import { addPackage, declaredRange } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { exactWriteCode, inputTypeOf, readCode, readerOf, writeCode } from './conversions';
import { draftedFields } from './draft';
import type { Field } from './fields';
import { API_CODE, type ApiCode } from './form-apis';
import { type FormApi, type FormPlan, keeperOf, shownFields, shownSteps } from './form-plan';
import { Imports } from './imports';
import { specValuesOf } from './spec-values';

export interface Form {
  readonly component: Importable;
  readonly selector: string;
  readonly rule: Rule;
}

/** Signal Forms are stable from Angular 22. */
export function chooseApi({ angularMajor }: Project, given?: FormApi): FormApi {
  if (given === 'signal' && angularMajor < 22) {
    const problem = `needs Angular 22, and this workspace uses Angular ${angularMajor}. Leave it out.`;
    throw invalidOption('--api', given, problem);
  }
  return given ?? (angularMajor >= 22 ? 'signal' : 'reactive');
}

function ensurePackage({ angularMajor }: Project, name: string): Rule {
  return (tree, context) => {
    const range = declaredRange(tree, '@angular/core') ?? `^${angularMajor}.0.0`;
    if (addPackage(tree, 'dependencies', name, range)) scheduleInstall(context);
  };
}

function markupOf(field: Field, plan: FormPlan, code: ApiCode): object {
  const { name, label, kind, isRequired } = field;
  const autocomplete = plan.autocompleteOf(field);
  const keeper = keeperOf(field, plan);
  const attributes = [
    code.inputBinding(field),
    kind === 'number' && 'step="any"',
    autocomplete !== undefined && `autocomplete="${autocomplete}"`,
    isRequired && (keeper ? `[attr.aria-required]="!${keeper}()"` : 'aria-required="true"'),
    `[id]="id + '-${name}'"`,
    `[attr.aria-describedby]="id + '-${name}-error'"`,
    `[attr.aria-invalid]="${name}Error.message() !== ''"`,
  ];
  const isOptional = !isRequired && kind !== 'boolean' && field !== plan.confirm?.copy;
  const hint = keeper ? `{{ ${keeper}() ? ' (leave empty to keep it)' : '' }}` : '';
  return {
    attributes: attributes.filter(Boolean).join(' '),
    label: isOptional ? `${label} (optional)` : label + hint,
    control: code.errorBinding(field),
  };
}

function hasExactOptionals(tree: Tree, project: Project): boolean {
  const tsconfig = onDemand('./workspace/bootstrap').tsconfigOf(project);
  const options = ifReadable(() =>
    onDemand('./workspace/reading').readCompilerOptions(tree, tsconfig),
  );
  return options?.exactOptionalPropertyTypes === true;
}

/** The file that says what the inputs hold, and turns an item into that and back. */
function fieldsFile(
  tree: Tree,
  target: Target,
  file: string,
  plan: FormPlan,
  files: FormFiles,
): Rule {
  const { fields, hasModel, confirm, destination } = plan;
  const imports = new Imports(tree, treePath(target.directory, file));
  const isExact = hasModel && hasExactOptionals(tree, target.project);
  const value = imports.use(destination.value, true);
  const readOf = (field: Field): string => {
    const reader = hasModel ? readerOf(field) : undefined;
    return readCode(field, reader && imports.use(files.conversion(reader)));
  };
  return writeTemplates(
    __dirname,
    target,
    { 'fields.ts': file },
    {
      imports,
      value,
      symbol: `${strings.classify(target.name)}Fields`,
      item: imports.use(destination.item, true),
      asEditOf: hasModel && imports.use(files.conversion('asEditOf')),
      selects: fields.filter(({ kind }) => kind === 'choice'),
      inputs: shownFields(plan).map((field) => ({
        name: field.name,
        type: inputTypeOf(field),
        read: readOf(field === confirm?.copy ? confirm.original : field),
      })),
      members: fields.map((field) => ({
        name: field.name,
        write: (isExact ? exactWriteCode : writeCode)(field, value),
      })),
    },
  );
}

/** What the templates need for `--draft`. */
function draftCode(
  tree: Tree,
  target: Target,
  plan: FormPlan,
  files: FormFiles,
  imports: Imports,
): object {
  const { project, directory, name } = target;
  const fieldsType = `${strings.classify(name)}Fields`;
  imports.useFrom(`./${name}-form-fields`, `type ${fieldsType}`);
  imports.useFrom('rxjs', 'type Observable');
  const spec = treePath(directory, 'form.spec.ts');
  const folders = posix.relative(treePath(project.codeRoot), treePath(directory));
  return {
    fieldsType,
    symbol: imports.use(files.draft()),
    fields: draftedFields(shownFields(plan)),
    // Two features may each have a form of this name, and two apps may share an origin.
    name: [...new Set([project.name, ...folders.split('/'), `${name}-form`])]
      .filter(Boolean)
      .join('/'),
    storageFrom: specifierAcrossProjects(tree, files.draftStorage(), spec),
  };
}

/** The component `<name>-form` in the target's folder, and what it shares with other forms. */
export function writeForm(tree: Tree, target: Target, plan: FormPlan): Form {
  const { project, directory, name } = target;
  const { destination, fields, confirm, unique } = plan;
  const component = componentNames(project, `${name}-form`);
  if (component.symbol === destination.item.name)
    throw invalidOption(
      'The name',
      name,
      `gives a component that is called as its model is: ${component.symbol}.`,
    );
  const path = treePath(directory, `${component.file}.ts`);
  const fieldsName = `${name}-form-fields`;
  const files = new FormFiles(tree, target);
  const fieldError = ensureFieldError(tree, target);
  const look = ensureLook(tree, target);
  const hasChoices = fields.some(({ kind }) => kind === 'choice');
  const kept = fields
    .map((field) => ({ ...field, keeper: keeperOf(field, plan) }))
    .filter(({ keeper }) => keeper);

  const imports = new Imports(tree, path);
  const code = API_CODE[plan.api](plan, files, imports);
  const services = Object.entries(destination.services).map(([key, one]) => [
    key,
    imports.use(one),
  ]);
  imports.useFrom('@angular/core', 'Component', 'input', 'output');
  imports.useFrom(`./${fieldsName}`, 'toFields', 'toValue', ...(hasChoices ? ['CHOICES'] : []));
  if (kept.length > 0) imports.useFrom('@angular/core', 'computed');
  if (services.length > 0) imports.useFrom('@angular/core', 'inject');
  if (component.declaresOnPush) imports.useFrom('@angular/core', 'ChangeDetectionStrategy');
  if (destination.isPresenting) imports.useFrom('rxjs', 'type ObservableInput');
  if (unique)
    imports.useFrom('rxjs', 'type Observable', 'catchError', 'of', 'switchMap', 'timeout', 'timer');
  const namesValue = destination.isPresenting ?? destination.emits === 'value';
  const packages = ['@angular/forms', ...(plan.steps ? ['@angular/router'] : [])];

  const own = chain([
    fieldsFile(tree, target, `${fieldsName}.ts`, plan, files),
    writeTemplates(__dirname, target, componentFiles('form', component), {
      ...destination,
      ...code,
      component,
      imports,
      services,
      fields,
      hasChoices,
      kept,
      isPresenting: destination.isPresenting ?? false,
      isSignal: plan.api === 'signal',
      shown: shownFields(plan),
      steps: shownSteps(plan),
      stepper: plan.steps && imports.use(files.steps()),
      draft: plan.hasDraft && draftCode(tree, target, plan, files, imports),
      confirmed: confirm?.original,
      confirmation: confirm?.copy,
      unique: unique?.field,
      checker: unique?.service,
      item: imports.use(destination.item, true),
      value: namesValue && imports.use(destination.value, true),
      saving: imports.use(files.saving()),
      directives: [imports.use(fieldError.symbol), ...code.directives],
      errorSelector: fieldError.selector,
      look: look.urlFrom(directory),
      markupOf: (field: Field) => markupOf(field, plan, code),
      specValuesOf,
    }),
  ]);
  return {
    component: { name: component.symbol, from: path },
    selector: component.selector,
    rule: chain([
      look.rule,
      fieldError.rule,
      files.rule,
      own,
      ...packages.map((one) => ensurePackage(project, one)),
    ]),
  };
}
