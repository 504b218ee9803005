import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { reportOutcome } from '../shared/edits/manual-step';
import { type Entity, type EntityOptions, resolveEntity } from '../shared/entity/entity';
import { headingOf } from '../shared/generation/labels';
import { askText } from '../shared/generation/prompt';
import { type FileOptions, resolveTarget } from '../shared/generation/target';
import { isForced } from '../shared/generation/templates';
import { addFeatureRoute, featurePath } from '../shared/wiring/feature-route';
import { replacePlaceholder } from '../shared/wiring/placeholder';
import { type Placement, placeRoute } from '../shared/wiring/route-parent';
import { renderOnClient } from '../shared/wiring/server-routes';
import { type EntityStore, entityStore, findStore } from '../signal-store/entity-store';
import { mockFeature } from './mock';
import { hasOwnHeader, leadToFeature } from './navigation';
import { routesFileOf, writePages } from './pages';
import { guardFeature } from './sign-in';

export interface CrudOptions extends FileOptions, EntityOptions {
  readonly name: string;
  readonly endpoint?: string;
  readonly paged: boolean;
  readonly route?: string;
  readonly parent?: string;
  readonly mock: boolean;
}

const USUAL_FIELDS = 'name,description?:textarea';
const QUESTION = 'Which members does an item have (name:type, separated by commas)?';

/** One that `signal-store` wrote for the model stays, with its options and the user's edits. */
function storeOf(
  tree: Tree,
  entity: Entity,
  options: CrudOptions,
  mayOverwrite: boolean,
): EntityStore {
  const fresh = entityStore(tree, entity, { endpoint: options.endpoint, paged: options.paged });
  const found = mayOverwrite ? undefined : findStore(tree, fresh.api);
  return found?.isPaged === options.paged
    ? { ...fresh, store: found.symbol, rule: fresh.api.rule }
    : fresh;
}

function writeFeature(entity: Entity, placement: Placement, options: CrudOptions): Rule {
  return (tree, context) => {
    const { home } = entity;
    const { project } = home;
    const { fullPath } = placement;
    const store = storeOf(tree, entity, options, isForced(context));
    const isLinked = hasOwnHeader(tree, project) && !fullPath.includes(':');
    const data = isLinked ? { menu: headingOf(home.name) } : undefined;
    return chain([
      store.rule,
      writePages(tree, entity, store, options.paged),
      addFeatureRoute(project, placement, routesFileOf(home), data ?? {}),
      isLinked ? leadToFeature(tree, home, fullPath) : noop(),
      // A route with a parameter cannot be prerendered, and the table measures the browser's window.
      renderOnClient(project, fullPath),
      guardFeature(project, routesFileOf(home)),
      options.mock ? mockFeature(entity, store.api) : noop(),
      () => {
        const source = options.mock ? 'Under `ng serve`, sample data answers for' : 'It speaks to';
        reportOutcome(context, `The feature is at /${fullPath}. ${source} ${store.api.endpoint}.`);
      },
    ]);
  };
}

export function crud(options: CrudOptions): Rule {
  return async (tree, context) => {
    const target = await resolveTarget(tree, options);
    const path = featurePath(options.route ?? target.name);
    const fields =
      options.fields ??
      (options.model === undefined ? await askText(context, QUESTION, USUAL_FIELDS) : undefined);
    const entity = resolveEntity(tree, context, target, { ...options, fields }, target);
    const placement = await placeRoute(tree, target.project, path, options.parent, context);
    return chain([replacePlaceholder(target.project), writeFeature(entity, placement, options)]);
  };
}
