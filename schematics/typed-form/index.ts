import { type Rule, SchematicsException, chain } from '@angular-devkit/schematics';
import { type EntityOptions, findId, readModel, withId } from '../shared/entity/entity';
import { isTemplateName } from '../shared/generation/labels';
import { invalidOption } from '../shared/generation/options';
import { askText } from '../shared/generation/prompt';
import { type FileOptions, resolveComponentTarget } from '../shared/generation/target';
import { confirmedField, newPasswordIn, uniqueField } from './checked-fields';
import { toFeatureService, toOwnService } from './destinations';
import { type Field, confirmationOf, parseFields } from './fields';
import type { FormApi } from './form-plan';
import { autocompleteInItem, fieldsOfModel } from './presenting-form';
import { fieldListOf, inStepOrder, parseSteps } from './steps';
import { chooseApi, writeForm } from './write-form';

export interface TypedFormOptions extends FileOptions, EntityOptions {
  readonly name: string;
  readonly api?: FormApi;
  readonly confirm?: string;
  readonly unique?: string;
  readonly endpoint?: string;
  readonly steps?: string;
  readonly draft?: boolean;
}

const USUAL_FIELDS = 'name:text,email:email';
const QUESTION = 'Which fields (name:type, separated by commas)?';

function checkOptions({ model, fields, idKey }: TypedFormOptions): void {
  if (model !== undefined && fields !== undefined)
    throw new SchematicsException(
      '--model and --fields both say what the form has. Pass one of them.',
    );
  if (idKey !== undefined && !isTemplateName(idKey))
    throw invalidOption(
      '--id-key',
      idKey,
      'must be a name of ASCII letters, digits and underscores.',
    );
}

export function typedForm(options: TypedFormOptions): Rule {
  return async (tree, context) => {
    checkOptions(options);
    const { idKey, endpoint } = options;
    const steps = options.steps === undefined ? undefined : parseSteps(options.steps);
    const target = await resolveComponentTarget(tree, options, 'form');
    const api = chooseApi(target.project, options.api);
    const model =
      options.model === undefined ? undefined : readModel(tree, context, target, options.model);
    const entity = model && (idKey ?? findId(model)) ? withId(model, idKey) : undefined;
    const list = options.fields ?? (steps && fieldListOf(steps));
    const given = model
      ? fieldsOfModel(entity ?? model)
      : parseFields(list ?? (await askText(context, QUESTION, USUAL_FIELDS)));
    const fields = steps ? inStepOrder(given, steps) : given;

    const original = confirmedField(fields, target.name, options.confirm);
    const confirm = original && { original, copy: confirmationOf(original, fields) };
    // Nothing says that the user's own API can tell what is taken.
    const unique = uniqueField(fields, target.name, options.unique ?? (model && 'none'));
    const newPasswords = [newPasswordIn(fields, target.name), original, confirm?.copy];
    const autocompleteOf = (field: Field): string | undefined => {
      if (field.type !== 'password') return field.type === 'email' ? 'email' : undefined;
      return newPasswords.includes(field) ? 'new-password' : 'current-password';
    };

    const request = { fields, unique, endpoint, idKey };
    const { destination, checker, rule } = entity
      ? toFeatureService(tree, target, request, entity)
      : toOwnService(tree, target, request, model);
    const form = writeForm(tree, target, {
      api,
      fields,
      confirm,
      destination,
      steps,
      hasDraft: options.draft,
      hasModel: model !== undefined,
      unique: unique && { field: unique, service: checker },
      autocompleteOf: entity ? autocompleteInItem : autocompleteOf,
    });
    return chain([rule, form.rule]);
  };
}
