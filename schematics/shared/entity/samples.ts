import { posix } from 'node:path';
import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { type Importable, importLines } from '../edits/importable';
import { ifReadable } from '../edits/manual-step';
import { specifierAcrossProjects } from '../edits/project-imports';
import { quote } from '../generation/literals';
import { writeTemplates } from '../generation/templates';
import { tsconfigOf } from '../workspace/bootstrap';
import { findFiles } from '../workspace/find-files';
import { addToJsonList, readJson, valueAt } from '../workspace/json-file';
import { type Project, treePath } from '../workspace/project';
import { type Entity, type Model, findId } from './entity';
import { importsModel } from './existing-api';
import { type Member, enumerationsOf } from './member';

export interface Samples {
  /**
   * `sampleBook(n = 1, changes = {})` gives a whole item. Its id is `n` or `String(n)`, and its other
   * values rise with `n` up to 9: `Title 1`, `10`, `2024-03-01`. Booleans and choices take turns.
   */
  readonly sample: Importable;
  /** Writes the file if it is new, unless the entity's home skips tests. */
  readonly rule: Rule;
}

function plainValueOf(member: Member, isId: boolean): string {
  const { kind, format, label, choices = [] } = member;
  if (isId) return kind === 'number' ? 'n' : 'String(n)';
  switch (kind) {
    case 'number':
      return 'n * 10';
    case 'boolean':
      return 'n % 2 === 1';
    case 'choice':
      return `inTurn(n, ${choices.map(({ code }) => code).join(', ')})`;
    case 'date':
      if (member.isDateObject) return 'dayOf(n)';
      return `dayOf(n).toISOString()${format === 'date-time' ? '' : '.slice(0, 10)'}`;
    case 'text':
      if (format === 'email') return '`user${String(n)}@example.test`';
      if (format === 'password') return '`a long secret ${String(n)}`';
      return `\`${label} \${String(n)}\``;
  }
}

/** A new app compiles every file but its specs. A sample that lags behind the model must not stop its build. */
function leaveToSpecs(project: Project): Rule {
  return (tree) => {
    const lists = [
      [tsconfigOf(project), 'exclude'],
      [treePath(project.root, 'tsconfig.spec.json'), 'include'],
    ] as const;
    for (const [path, key] of lists) {
      const globs = tree.exists(path) && ifReadable(() => valueAt(readJson(tree, path), key));
      const specs =
        Array.isArray(globs) && globs.map(String).find((glob) => glob.endsWith('*.spec.ts'));
      if (specs) addToJsonList(tree, path, [key], specs.replace(/\.spec\.ts$/, '-samples.ts'));
    }
  };
}

/** The one place where a feature's specs spell out an item. */
export function ensureSamples(tree: Tree, model: Model & Partial<Entity>): Samples {
  const { type, home, members, others } = model;
  const name = `sample${type.name}`;
  const file = `${model.item}-samples.ts`;
  const found = findFiles(tree, home.project.sourceRoot, (candidate) => candidate === file).find(
    (path) => {
      const text = tree.read(path)?.toString() ?? '';
      return text.includes(`function ${name}(`) && importsModel(tree, path, model);
    },
  );
  const sample = { name, from: found ?? treePath(home.directory, file) };
  if (found !== undefined || home.skipTests) return { sample, rule: noop() };

  const id = model.id ?? findId(model);
  const spelled = (symbol: Importable): Importable => ({
    name: symbol.name,
    from: specifierAcrossProjects(tree, symbol, sample.from),
  });
  const typeOf = (member: Member): string => `NonNullable<${type.name}[${quote(member.name)}]>`;
  const values = members.map((member) => {
    const code = plainValueOf(member, member === id);
    return { name: member.name, code: member.isBranded ? `(${code}) as ${typeOf(member)}` : code };
  });
  const imports = importLines([
    { ...spelled(type), isType: true },
    ...enumerationsOf(members).map(spelled),
  ]);
  const saved =
    id && (id.isOptional || id.isNullable) ? `{ ${id.name}: ${typeOf(id)} }` : undefined;
  return {
    sample,
    rule: chain([
      writeTemplates(
        __dirname,
        home,
        { 'samples.ts': posix.basename(sample.from) },
        {
          name,
          imports,
          type: saved ? `${type.name} & ${saved}` : type.name,
          values: [
            ...values,
            ...others.flatMap(({ name, sample: code }) => (code ? { name, code } : [])),
          ],
          has: (kind: Member['kind']) => members.some((member) => member.kind === kind),
        },
      ),
      leaveToSpecs(home.project),
    ]),
  };
}
