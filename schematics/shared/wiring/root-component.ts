import { posix } from 'node:path';
import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import ts from 'typescript';
import { isModuleBootstrap } from '../../../model/injection/bootstrap';
import { moduleMetadataOf } from '../../../model/injection/providers';
import { decoratorOf } from '../../../model/syntax/imports';
import { propertyValue } from '../../../model/syntax/nodes';
import type { Importable } from '../edits/importable';
import { CannotEdit, editOrExplain, ifReadable } from '../edits/manual-step';
import { addToArrayProperty } from '../edits/property-edit';
import { SourceEdit } from '../edits/source-edit';
import { type Application, readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';
import { lineBreakOf, readText, replaceText } from '../workspace/text-file';
import { importInSpec } from './testing-module';

/** What takes the place of a new app's welcome page. */
export const PAGE_HEADER = '<header class="page-header">';

type Place = 'above outlet' | 'in header' | 'after title';

/** The root component's metadata, and the metadata whose `imports` its template can use. */
export function rootOf({
  browser,
  evaluator,
}: Application): Record<'component' | 'importer', ts.ObjectLiteralExpression> {
  const [started] = evaluator.valuesOf(browser.arguments[0]);
  const module = started && isModuleBootstrap(browser) ? moduleMetadataOf(started) : undefined;
  const [listed] = module ? evaluator.itemsOf(propertyValue(module, 'bootstrap')) : [];
  const [root] = module ? evaluator.valuesOf(listed) : [started];
  const component =
    root && ts.isClassDeclaration(root) ? decoratorOf(root, 'Component')?.arguments[0] : undefined;
  const importer = module ?? component;
  if (
    component &&
    importer &&
    ts.isObjectLiteralExpression(component) &&
    ts.isObjectLiteralExpression(importer)
  )
    return { component, importer };
  throw new CannotEdit(`the component that ${placeOf(browser)} starts cannot be found.`);
}

/** Puts the element in our header, or above the router outlet, or else first. */
function withElement(template: string, selector: string, place: Place): string {
  if (new RegExp(`<${selector}[\\s/>]`).test(template)) return template;
  const title = /<header class="page-header">\s*<strong>.*?<\/strong>/s;
  if (place === 'after title' && title.test(template))
    return template.replace(title, (start) => `${start}${lineBreakOf(template)}  <${selector} />`);
  if (place !== 'above outlet' && template.includes(PAGE_HEADER))
    return template.replace(
      '</header>',
      () => `  <${selector} />${lineBreakOf(template)}</header>`,
    );
  const outlet = /<router-outlet[\s/>]/.exec(
    template.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length)),
  );
  const index = outlet?.index ?? 0;
  const indent = /(?:^|\n)([ \t]*)$/.exec(template.slice(0, index))?.[1];
  const gap =
    indent === undefined || !template.includes('\n') ? '' : lineBreakOf(template) + indent;
  return `${template.slice(0, index)}<${selector} />${gap}${template.slice(index)}`;
}

function addToTemplate(
  tree: Tree,
  metadata: ts.ObjectLiteralExpression,
  selector: string,
  place: Place,
): void {
  const [url, inline] = ['templateUrl', 'template'].map((name) => propertyValue(metadata, name));
  const file = metadata.getSourceFile();
  if (url && ts.isStringLiteralLike(url)) {
    const path = posix.join(posix.dirname(file.fileName), url.text);
    replaceText(tree, path, withElement(readText(tree, path), selector, place));
  } else if (inline && ts.isStringLiteralLike(inline)) {
    const edit = new SourceEdit(file);
    edit.replace(
      inline.getStart() + 1,
      inline.end - 1,
      withElement(inline.getText().slice(1, -1), selector, place),
    );
    edit.apply(tree);
  } else {
    throw new CannotEdit(
      `the template of the component at ${placeOf(metadata)} is not plain text.`,
    );
  }
}

/** The root component's template, or nothing where that cannot be read. */
export function rootTemplateOf(tree: Tree, project: Project): string {
  const template = ifReadable(() => {
    const { component } = rootOf(readApplication(tree, project));
    const url = propertyValue(component, 'templateUrl');
    return url && ts.isStringLiteralLike(url)
      ? readText(tree, posix.join(posix.dirname(component.getSourceFile().fileName), url.text))
      : propertyValue(component, 'template')?.getText();
  });
  return template ?? '';
}

/** Shows a component in the app's root component, once. */
export function showInRoot(
  project: Project,
  component: Importable,
  selector: string,
  place: Place = 'above outlet',
): Rule {
  const step = {
    goal: `show ${component.name}`,
    lines: `imports: [${component.name}]\n<${selector} />`,
  };
  let declared: Importable | undefined;
  const show = editOrExplain(step, (tree) => {
    const app = readApplication(tree, project);
    const { importer, component: metadata } = rootOf(app);
    const imported = [...app.evaluator.itemsOf(propertyValue(importer, 'imports'))];
    // The user may since have moved the element elsewhere in the template, or wrapped it.
    if (imported.some((item) => app.evaluator.refersTo(item, component))) return;
    addToArrayProperty(tree, app.evaluator, importer, 'imports', (edit) => edit.use(component));
    addToTemplate(tree, rootOf(readApplication(tree, project)).component, selector, place);
    const name = ts.findAncestor(metadata, ts.isClassDeclaration)?.name?.text;
    if (name && importer !== metadata) declared = { name, from: metadata.getSourceFile().fileName };
  });
  return chain([show, () => declared && importInSpec(project, declared, component)]);
}
