import { posix } from 'node:path';
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
  noop,
  strings,
} from '@angular-devkit/schematics';
import { plural } from 'pluralize';
import ts from 'typescript';
import type { Importable } from '../edits/importable';
import { specifierAcrossProjects } from '../edits/project-imports';
import { headingOf, isTemplateName } from '../generation/labels';
import { invalidOption } from '../generation/options';
import { findSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { writeTemplates } from '../generation/templates';
import { treePath } from '../workspace/project';
import { idKeyInUse } from './existing-api';
import { membersFromFields, typeTextOf } from './fields';
import type { Member, OtherMember } from './member';
import { isTakenName, itemNames, modelNames } from './model-names';
import { type ModelType, findModelType } from './model-type';
import { readMembers } from './read-members';

/** The user's type, or one that is made from `--fields`. */
export interface Model {
  readonly type: Importable;
  /** What one is called, in kebab case: `book`. */
  readonly item: string;
  /** Those that can be shown, the id among them. */
  readonly members: readonly Member[];
  readonly others: readonly OtherMember[];
  /** Where the feature's API service and samples go, if they are new, and the name that they get. */
  readonly home: Target;
  /** Writes the type's file, if it needs one. Running it twice changes nothing. */
  readonly rule: Rule;
  /** The id that the model's API service goes by, if it has one already. */
  readonly knownIdKey?: string;
}

/** A model whose items a server keeps. Its id may be optional, as OpenAPI generators have it. */
export interface Entity extends Model {
  readonly id: Member;
}

export interface EntityOptions {
  readonly model?: string;
  readonly fields?: string;
  readonly idKey?: string;
}

/** For a generator that is not named for the collection, such as a form: `src/app/books`. */
function defaultHome(target: Target, item: string): Target {
  const name = plural(item);
  return { ...target, name, directory: treePath(target.project.codeRoot, name) };
}

/** A type that is nested, or whose name the templates need, gets an alias for them to import. */
function importableType(
  tree: Tree,
  { root, access, path, name }: ModelType,
  home: Target,
  item: string,
): Pick<Model, 'type' | 'rule'> {
  const from = path.replace(/\.d\.ts$/, '.ts');
  if (root === name && !isTakenName(name)) return { type: { name, from }, rule: noop() };
  const { file, symbol } = itemNames(home.project, item);
  const own = `${file}.ts`;
  const alias = `${file}-type`;
  const found = findSharedFile(tree, home.project, {
    name: alias,
    folder: home.name,
    declaration: new RegExp(`export type (${symbol}) =`),
  });
  if (found) return { type: found, rule: noop() };
  const type = { name: symbol, from: treePath(home.directory, `${alias}.ts`) };
  const module = specifierAcrossProjects(tree, { name: root, from }, treePath(home.directory, own));
  const values = { symbol, root, access, module };
  return { type, rule: writeTemplates(__dirname, home, { 'alias.ts': `${alias}.ts` }, values) };
}

function checkShape({ type, checker }: ModelType, option: string): void {
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  if (!isObject || checker.isArrayLikeType(type))
    throw invalidOption(
      '--model',
      option,
      'must be one object type, not a union, a list or a primitive.',
    );
  const code = type.isClass()
    ? type
        .getProperties()
        .find(({ flags }) => flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor))
    : undefined;
  if (code) {
    throw invalidOption(
      '--model',
      option,
      `is a class with code (${code.name}), which a server's JSON would lack. Name an interface of its data.`,
    );
  }
}

/**
 * Reads `--model <file>#<Type>`. `home` is the target of a generator that is named for the
 * collection. Without it, new shared files go to a folder that is named for the type.
 */
export function readModel(
  tree: Tree,
  { logger }: SchematicContext,
  target: Target,
  option: string,
  home?: Target,
): Model {
  const found = findModelType(tree, target.project, option);
  checkShape(found, option);
  const item = strings
    .dasherize(found.name)
    .replace(/[^\p{L}\p{Nd}]+/gu, '-')
    .replace(/^-|-$/g, '');
  const place = home ?? defaultHome(target, item);
  const { type, rule } = importableType(tree, found, place, item);
  const { members, others } = readMembers(found, type.name);
  if (members.length === 0)
    throw invalidOption('--model', option, 'has no member that can be shown.');
  if (others.length > 0) {
    const names = others.map(({ name }) => name).join(', ');
    logger.warn(
      `Left out of ${found.name} in ${posix.basename(found.path)}: ${names}. Only text, numbers, booleans, dates and choices with plain names can be shown.`,
    );
  }
  return {
    type,
    item,
    members,
    others,
    home: place,
    rule,
    knownIdKey: idKeyInUse(tree, type, place),
  };
}

/** The member that `--id-key` names, or else the one that is called as ids are. */
export function findId(
  { members, item, knownIdKey }: Model,
  idKey = knownIdKey,
): Member | undefined {
  const usual = [
    'id',
    '_id',
    'uuid',
    `${item.replaceAll('-', '')}id`,
    `${strings.underscore(item)}_id`,
  ];
  const named = (key: string): Member | undefined =>
    members.find(({ name }) => name.toLowerCase() === key);
  return idKey === undefined
    ? usual.map(named).find(Boolean)
    : members.find(({ name }) => name === idKey);
}

export function withId(model: Model, idKey?: string): Entity {
  const id = findId(model, idKey);
  if (id?.kind === 'text' || id?.kind === 'number') return { ...model, id };
  const names = model.members.filter(({ kind }) => kind === 'text' || kind === 'number');
  const advice = `a string or number member of ${model.type.name}: ${names.map(({ name }) => name).join(', ') || 'it has none'}.`;
  throw idKey === undefined
    ? new SchematicsException(`--id-key is needed, as there is no id. It must name ${advice}`)
    : invalidOption('--id-key', idKey, `must name ${advice}`);
}

/** Writes a model with these fields into `home`. Unless they list the id, it is text. */
export function entityFromFields(home: Target, fields: string, idKey = 'id'): Entity {
  if (!isTemplateName(idKey))
    throw invalidOption(
      '--id-key',
      idKey,
      'must be a name of ASCII letters, digits and underscores.',
    );
  const listed = membersFromFields(fields);
  const flags = { isOptional: false, isNullable: false, isReadonly: true };
  const id = listed.find(({ name }) => name === idKey);
  const members: Member[] = [
    { name: idKey, label: headingOf(idKey), kind: 'text', ...id, ...flags },
    ...listed.filter((member) => member !== id),
  ];
  const { file, symbol } = modelNames(home.project, home.name);
  const model: Model = {
    type: { name: symbol, from: treePath(home.directory, `${file}.ts`) },
    item: file.replace(/(-item)?(\.model)?$/, ''),
    members,
    others: [],
    home,
    rule: writeTemplates(
      __dirname,
      home,
      { 'model.ts': `${file}.ts` },
      { symbol, members, typeTextOf },
    ),
  };
  return withId(model, idKey);
}

/** The entity of `--model`, or else of `--fields`. See `readModel` for `home`. */
export function resolveEntity(
  tree: Tree,
  context: SchematicContext,
  target: Target,
  { model, fields, idKey }: EntityOptions,
  home?: Target,
): Entity {
  if (model !== undefined && fields !== undefined)
    throw new SchematicsException(
      '--model and --fields both say what an item has. Pass one of them.',
    );
  if (model === undefined) return entityFromFields(home ?? target, fields ?? 'name', idKey);
  return withId(readModel(tree, context, target, model, home), idKey);
}

/** What a form edits and a draft holds: all but the id and what the server sets. */
export function editableMembers(model: Model & Partial<Entity>): Member[] {
  return model.members.filter(({ name, isReadonly }) => !isReadonly && name !== model.id?.name);
}

/** What a table or a detail page shows. A password is never on screen. */
export function shownMembers({ members }: Model): Member[] {
  return members.filter(({ format }) => format !== 'password');
}

/** The member that an item is called by, in a link or a heading. */
export function titleMember(entity: Entity): Member {
  const texts = shownMembers(entity).filter(
    ({ kind, name }) => kind === 'text' && name !== entity.id.name,
  );
  return (
    texts.find(({ name }) => /^(title|name|(display|full)_?name|label|subject)$/i.test(name)) ??
    texts.find(
      ({ isOptional, isNullable, format }) => !isOptional && !isNullable && format !== 'textarea',
    ) ??
    texts[0] ??
    entity.id
  );
}
