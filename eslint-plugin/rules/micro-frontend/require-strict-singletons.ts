import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import type { Resolver } from '../../../model/project/resolver';
import { initialValueOf } from '../../../model/syntax/declarations';
import { callReceiving, declaredName, unwrap, withWrappers } from '../../../model/syntax/nodes';
import { exportCalledBy } from '../../../model/syntax/requires';
import { referencesTo } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';
import type { LintedFile } from '../../linted-file';

const FLAGS = ['singleton', 'strictVersion'];
const STRICT = FLAGS.map((flag) => `${flag}: true`).join(', ');

export default createRule({
  name: 'require-strict-singletons',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require sharing Angular packages with `singleton` and `strictVersion`',
      preset: 'recommended',
      inBuildConfigs: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      lax: 'Without {{flags}}, a remote can bring a second or a mismatched copy of {{subject}}, which breaks injection at run time. Share it with `singleton: true, strictVersion: true`.',
      makeStrict: 'Set both. A remote that needs another version will then fail to load.',
    },
  },
  create(context, file) {
    if (!/federation/i.test(file.source.text)) return {};

    function check(place: ts.Node, subject: string, options: ts.Expression | undefined): void {
      const lacking = FLAGS.filter(
        (flag) => !options || flagIn(file.resolver, options, flag) === 'off',
      );
      if (lacking.length === 0) return;
      const fix = options && fixFor(file, unwrap(options), lacking);
      context.report({
        loc: file.locate(place),
        messageId: 'lax',
        data: { subject, flags: lacking.map((flag) => `\`${flag}\``).join(' and ') },
        suggest: fix && [{ messageId: 'makeStrict', fix }],
      });
    }

    return {
      CallExpression(call) {
        if (callsFederation(call, 'shareAll', 'fromPackageJson'))
          check(call.expression, 'Angular', call.arguments[0]);
      },
      StringLiteral(name) {
        if (!name.text.startsWith('@angular/')) return;
        const { parent } = name;
        if (
          ts.isPropertyAssignment(parent) &&
          parent.name === name &&
          listsSharedPackages(parent.parent)
        ) {
          check(name, `\`${name.text}\``, parent.initializer);
        } else if (ts.isArrayLiteralExpression(parent) && listsSharedPackages(parent)) {
          check(name, `\`${name.text}\``, undefined);
        }
      },
    };
  },
});

function callsFederation(call: ts.CallExpression, ...names: string[]): boolean {
  const [module = '', name = ''] = exportCalledBy(call)?.split(' ') ?? [];
  return module.includes('federation') && names.includes(name);
}

/** Whether the literal ends up as `shared`, as `overrides`, or in `share()`. */
function listsSharedPackages(list: ts.Node, depth = 0): boolean {
  const { parent } = withWrappers(list);
  const call = callReceiving(list);
  if (depth > 4) return false;
  if (call) return call.arguments[0] === list && callsFederation(call, 'share');
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return ['shared', 'overrides'].includes(declaredName(parent) ?? '');
  if (ts.isVariableDeclaration(parent))
    return referencesTo(parent).some((use) => listsSharedPackages(use, depth + 1));
  if (ts.isArrayLiteralExpression(parent)) return listsSharedPackages(parent, depth + 1);
  return (
    (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) &&
    listsSharedPackages(parent.parent, depth + 1)
  );
}

type Flag = 'on' | 'off' | 'unknown';

function flagIn(resolver: Resolver, options: ts.Expression, flag: string): Flag {
  const find = (expression: ts.Expression, depth: number): Flag | undefined => {
    const { value } = resolver.originOf(expression);
    // A bare version range.
    if (ts.isStringLiteralLike(value)) return undefined;
    if (!ts.isObjectLiteralExpression(value) || depth > 4) return 'unknown';
    for (const property of value.properties.toReversed()) {
      const inherited = ts.isSpreadAssignment(property)
        ? find(property.expression, depth + 1)
        : undefined;
      if (inherited) return inherited;
      const own = declaredName(property) === flag ? initialValueOf(property) : undefined;
      if (own)
        return resolver.originOf(own).value.kind === ts.SyntaxKind.FalseKeyword ? 'off' : 'on';
    }
    return undefined;
  };
  return find(options, 0) ?? 'off';
}

/** Only options that are written in place: a named object may serve other packages too. */
function fixFor(
  file: LintedFile,
  options: ts.Expression,
  lacking: readonly string[],
): TSESLint.ReportFixFunction | undefined {
  if (ts.isStringLiteral(options)) {
    return (fixer) =>
      fixer.replaceTextRange(
        file.rangeOf(options),
        `{ ${STRICT}, requiredVersion: ${options.getText()} }`,
      );
  }
  if (!ts.isObjectLiteralExpression(options)) return undefined;
  const own = options.properties.filter((property) =>
    lacking.includes(declaredName(property) ?? ''),
  );
  const missing = lacking
    .filter((flag) => !own.some((property) => declaredName(property) === flag))
    .map((flag) => `${flag}: true`);
  const last = options.properties.at(-1);

  return function* (fixer) {
    for (const property of own) {
      yield ts.isPropertyAssignment(property)
        ? fixer.replaceTextRange(file.rangeOf(property.initializer), 'true')
        : fixer.insertTextAfterRange(file.rangeOf(property), ': true');
    }
    if (missing.length === 0) return;
    const end = last?.end ?? options.properties.pos;
    const gap =
      last && file.source.text.slice(last.pos, last.getStart()).includes('\n')
        ? file.newLineAt(last)
        : ' ';
    yield fixer.insertTextAfterRange(
      [end, end],
      last ? missing.map((text) => `,${gap}${text}`).join('') : ` ${missing.join(', ')} `,
    );
  };
}
