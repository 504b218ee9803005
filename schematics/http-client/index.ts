import {
  type Rule,
  type SchematicContext,
  type Tree,
  chain,
  noop,
} from '@angular-devkit/schematics';
import { editOrExplain, ifReadable } from '../shared/edits/manual-step';
import { quote } from '../shared/generation/literals';
import { resolveTarget } from '../shared/generation/target';
import { goesBefore } from '../shared/http/interceptor-order';
import { ensureRequestOrigin } from '../shared/http/request-origin';
import { addInterceptor } from '../shared/wiring/http-providers';
import { warnOfOwnClients } from '../shared/wiring/own-clients';
import { readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';
import { ownSettings } from './app-settings';
import { ANGULAR_NAMES, BACKENDS, type XsrfNames } from './backends';
import { type HttpClientOptions, type Wanted, checkOptions } from './options';
import { ownXsrfInterceptors, providersOf } from './own-providers';
import { type Part, type Parts, locateParts, writePart } from './parts';
import { updateNames, updateOrigins } from './update';
import { EXTRACTOR, addExtractor, removeExtractor, removeInterceptor, useConfig } from './wiring';

export function httpClient(options: HttpClientOptions): Rule {
  return async (tree) => {
    const wanted = checkOptions(options);
    const target = await resolveTarget(tree, { ...options, name: 'xsrf' });
    const { project } = target;
    const parts = locateParts(tree, target);
    const { config, extractor, renewal, interceptor } = parts;
    const origin = ensureRequestOrigin(tree, target);
    const imports = { config, origin: origin.symbol };
    const { origins } = wanted;
    const usesMeta = wanted.tokenSource === 'meta';
    const names = usesMeta
      ? wanted.names
      : { ...ANGULAR_NAMES, ...namesInApp(tree, project, config), ...wanted.names };

    return chain([
      // Without a cookie, the extractor's spec is the one that sends the token.
      writePart({ ...target, skipTests: target.skipTests || usesMeta }, config, imports, { names }),
      ...(usesMeta ? [extractor, renewal] : []).map((part) => writePart(target, part, imports)),
      writePart(target, interceptor, imports, { origins: origins ?? [] }),
      !interceptor.exists || (usesMeta && !renewal.exists) ? origin.rule : noop(),
      editOrExplain(
        { goal: 'configure XSRF protection', lines: manualLines(parts, wanted) },
        (draft, { logger }) => {
          const notes = wire(draft, project, parts, wanted);
          warnOfRivals(draft, project, parts, logger);
          for (const note of notes) logger.info(note);
          if (options.backend)
            logger.info(`The server must ${BACKENDS[options.backend].serverMust}.`);
        },
      ),
      origins ? warnOfOwnClients(project, interceptor.name) : noop(),
    ]);
  };
}

function namesInApp(tree: Tree, project: Project, config: Part): XsrfNames {
  // The wiring meets the same obstacle, and explains it.
  const settings = ifReadable(() => ownSettings(readApplication(tree, project), config)) ?? [];
  return settings.reduce<XsrfNames>((all, { names }) => ({ ...all, ...names }), {});
}

/** Gives what the user should know about things that it took away. */
function wire(tree: Tree, project: Project, parts: Parts, wanted: Wanted): string[] {
  const { config, extractor, renewal, interceptor } = parts;
  if (config.exists) updateNames(tree, config, wanted.names);
  const notes = useConfig(tree, project, config).map(
    ({ node }) =>
      `${displayPath(config.from)} takes the place of ${node.getText().replace(/\s+/g, ' ')} in ${displayPath(node.getSourceFile().fileName)}.`,
  );
  if (wanted.origins && interceptor.exists) {
    const dropped = updateOrigins(tree, interceptor, wanted.origins);
    if (dropped.length > 0) notes.push(`No longer trusted: ${dropped.join(', ')}.`);
  }
  addInterceptor(tree, project, interceptor, (other) => goesBefore('trusted-origins', other));
  if (wanted.tokenSource === 'meta') {
    addExtractor(tree, project, extractor);
    addInterceptor(tree, project, renewal, (other) => goesBefore('meta-token', other));
  }
  if (wanted.tokenSource === 'cookie' && removeExtractor(tree, project, extractor)) {
    removeInterceptor(tree, project, renewal);
    const unused = [extractor, renewal].filter(({ exists }) => exists);
    notes.push(
      `The token now comes from a cookie. ${unused.map(({ from }) => displayPath(from)).join(' and ')} can be deleted.`,
    );
  }
  return notes;
}

function warnOfRivals(
  tree: Tree,
  project: Project,
  { extractor, renewal, interceptor }: Parts,
  logger: SchematicContext['logger'],
): void {
  const app = readApplication(tree, project);
  for (const own of ownXsrfInterceptors(app, [renewal, interceptor])) {
    const name = /^[\w$.]+(?=\(|$)/.exec(own.getText())?.[0] ?? 'The interceptor';
    logger.warn(
      `${name} (${placeOf(own)}) seems to handle XSRF already, and was left in place. ${interceptor.name} takes the token off requests to origins that it does not list. Check whether you need both.`,
    );
  }
  for (const { node, implementation } of providersOf(app, EXTRACTOR)) {
    if (app.evaluator.refersTo(implementation, extractor)) continue;
    logger.warn(
      `${placeOf(node)} provides its own ${EXTRACTOR}, so the token comes from there, whatever the cookie name.`,
    );
  }
}

function manualLines({ config, extractor, renewal, interceptor }: Parts, wanted: Wanted): string {
  const { names, origins, tokenSource } = wanted;
  const fileOf = (part: Part): string => `// ${displayPath(part.from)}`;
  const values = Object.entries<string>({ ...names }).map(
    ([key, name]) => `${key}: ${quote(name)},`,
  );
  return [
    ...(config.exists && values.length > 0 ? [fileOf(config), ...values, ''] : []),
    ...(interceptor.exists && origins
      ? [
          fileOf(interceptor),
          `TRUSTED_ORIGINS = [${origins.map((it) => quote(it)).join(', ')}]`,
          '',
        ]
      : []),
    "// The app's providers. Merge these into its provideHttpClient(), if it has one.",
    'provideHttpClient(',
    `  withXsrfConfiguration(${config.name}), ${fileOf(config)}`,
    ...(tokenSource === 'meta' ? [renewal, interceptor] : [interceptor]).map(
      (part) => `  withInterceptors([${part.name}]), ${fileOf(part)}`,
    ),
    '),',
    ...(tokenSource === 'meta'
      ? [`{ provide: ${EXTRACTOR}, useClass: ${extractor.name} }, ${fileOf(extractor)}`]
      : []),
  ].join('\n');
}
