import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { ClassModel } from '../../model/components/class-model';
import { HTTP } from '../../model/http/interceptors';
import { Obstacle } from '../../model/project/obstacles';
import { hasModifier, propertyValue } from '../../model/syntax/nodes';
import { replaceClass } from '../shared/migration/class-to-functions';
import { isSpec } from '../shared/migration/codebase';
import { Removals, lowerInitial, nameFor } from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { type Migration, type MigrationOptions, runMigration } from '../shared/migration/run';
import { rewriteInstances } from '../shared/migration/spec-edits';
import { type Interceptor, type Verdict, interceptorsIn, verdictOn } from './candidates';
import { type Chain, readChains } from './chains';
import { handlerFunctionOf, handlerReplacements } from './handler';
import { firstMisplaced } from './placement';
import { type Converted, importFor, register, unregister } from './registration';

export function migrateInterceptors(options: MigrationOptions): Rule {
  return runMigration('class interceptors', options, planInterceptors);
}

/** The registrations that a function takes over. A class that stays keeps those in its specs. */
function leaving(
  { registrations }: Interceptor,
  { kind }: Verdict,
): readonly ts.ObjectLiteralExpression[] {
  return registrations.filter(
    (registration) => kind === 'convert' || (kind === 'bridge' && !isSpec(registration)),
  );
}

/** One that has to stay may hem in another, so this goes on until every order is kept. */
function keepOrder(verdicts: Map<Interceptor, Verdict>, chains: readonly Chain[]): void {
  const ownerOf = (link: ts.Node): [Interceptor, Verdict] | undefined =>
    [...verdicts].find((entry) => leaving(...entry).some((one) => one === link));
  for (;;) {
    const [link, obstacle] =
      firstMisplaced(chains, (candidate) => ownerOf(candidate) !== undefined) ?? [];
    const [owner, verdict] = (link && ownerOf(link)) ?? [];
    if (!owner || !verdict || !obstacle) return;
    verdicts.set(owner, {
      kind: 'leave',
      obstacle: verdict.kind === 'convert' ? obstacle : verdict.obstacle,
    });
  }
}

function planInterceptors({ codebase, plan, files, refused }: Migration): void {
  const interceptors = files.flatMap((file) => interceptorsIn(codebase, file));
  const found = interceptors.length > 0 ? readChains(codebase) : [];
  const chains = found instanceof Obstacle ? [] : found;
  const verdicts = new Map(
    interceptors.map((interceptor): [Interceptor, Verdict] => {
      const obstacle = found instanceof Obstacle ? found : refused.get(interceptor.node);
      return [
        interceptor,
        obstacle ? { kind: 'leave', obstacle } : verdictOn(codebase, interceptor, chains),
      ];
    }),
  );
  keepOrder(verdicts, chains);

  const converted = new Map<ts.Node, Converted>();
  const removals = new Removals();
  for (const [interceptor, verdict] of verdicts) {
    const { node, name, mentions } = interceptor;
    if (verdict.kind === 'leave') {
      plan.outcomes.push({ subject: node, name, obstacle: verdict.obstacle });
      continue;
    }
    const runners = chains.flatMap((chain) => chain.runners);
    const result = {
      node,
      mentions,
      name: nameFor(lowerInitial(name).replace(/Service$/, ''), node, [...mentions, ...runners]),
    };
    const registrations = leaving(interceptor, verdict);
    for (const registration of registrations) converted.set(registration, result);
    if (verdict.kind === 'convert') {
      convert(plan, verdict.model, result.name);
      rewriteInstances(codebase, plan, verdict.model, verdict.instances, (_, edit) =>
        edit.use(importFor(codebase, result, edit.file)),
      );
      for (const { call } of verdict.instances.flatMap(({ calls }) => calls)) {
        const [, handler] = call.arguments;
        const code = handlerFunctionOf(handler);
        if (handler && code)
          plan.edit(node, handler).replace(handler.getStart(), handler.end, code);
      }
      unregister(codebase, plan, removals, result, registrations);
      plan.outcomes.push({ subject: node, name, result: result.name });
    } else {
      bridge(plan, removals, interceptor, result.name, registrations);
      plan.outcomes.push({
        subject: node,
        name,
        result: `called by ${result.name}`,
        obstacle: verdict.obstacle,
        heading: 'Kept as a class, behind a function',
      });
    }
  }
  register(codebase, plan, removals, chains, converted);
  removals.addTo(plan);
}

function convert(plan: Plan, model: ClassModel, name: string): void {
  const edit = plan.edit(model.node, model.node);
  const type = edit.use({ name: 'HttpInterceptorFn', from: HTTP });
  const entries = [...model.methods]
    .filter(([key]) => key === 'intercept')
    .map(([, method]) => ({ method, name, type }));
  replaceClass(
    edit,
    model,
    entries,
    handlerReplacements(model, () => edit.use({ name: 'HttpHandlerFn', from: HTTP })),
  );
}

/** The class is provided where it was registered, so it lives as long as it did. */
function bridge(
  plan: Plan,
  removals: Removals,
  { node, name }: Interceptor,
  functionName: string,
  registrations: Interceptor['registrations'],
): void {
  const edit = plan.edit(node, node);
  const head = `${hasModifier(node, ts.ModifierFlags.Export) ? 'export ' : ''}const ${functionName}: ${edit.use({ name: 'HttpInterceptorFn', from: HTTP })}`;
  const call = `${edit.use({ name: 'inject', from: '@angular/core' })}(${name}).intercept(request, { handle: next })`;
  edit.insert(
    edit.afterComments(node.end),
    `\n\n${head} = (request, next) =>\n${edit.indentUnit}${call}${edit.semicolon}`,
  );
  for (const registration of registrations) {
    const implementation = propertyValue(registration, 'useClass');
    if (implementation)
      plan.edit(node, registration).replaceKeepingComments(registration, implementation.getText());
    else removals.add(node, registration);
  }
}
