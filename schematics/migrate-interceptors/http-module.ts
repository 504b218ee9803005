import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { asCallTo, isImported } from '../../model/syntax/imports';
import { findProperty, propertyValue } from '../../model/syntax/nodes';
import { insertItems, removeItem } from '../shared/edits/list-edit';
import type { SourceEdit } from '../shared/edits/source-edit';

/** Modules whose providers must come after HttpClient's, and so cannot be overtaken by it. */
const OVERRIDES = /HttpClient(Xsrf|Jsonp|InMemoryWebApi)Module|InMemoryWebApiModule/;

/** The `importProvidersFrom(…)` or module metadata in which `provideHttpClient()` can take the module's place. */
export function homeOfModule(
  use: ts.Node,
): ts.CallExpression | ts.ObjectLiteralExpression | undefined {
  if (!isImported(use, HTTP, 'HttpClientModule') || OVERRIDES.test(use.parent.getText()))
    return undefined;
  const wrapper = asCallTo(use.parent, '@angular/core', 'importProvidersFrom');
  if (wrapper) return ts.isArrayLiteralExpression(wrapper.parent) ? wrapper : undefined;
  const metadata = use.parent.parent.parent;
  if (!ts.isObjectLiteralExpression(metadata) || propertyValue(metadata, 'imports') !== use.parent)
    return undefined;
  const providers = propertyValue(metadata, 'providers');
  return !providers || ts.isArrayLiteralExpression(providers) ? metadata : undefined;
}

export function replaceHttpModule(
  edit: SourceEdit,
  use: ts.Node,
  features: readonly string[],
  angularMajor: number,
): void {
  // Angular 22 uses fetch by default, while its HttpClientModule stays with XHR.
  const backend = angularMajor >= 22 ? [`${edit.use({ name: 'withXhr', from: HTTP })}()`] : [];
  const call = `${edit.use({ name: 'provideHttpClient', from: HTTP })}(${[...features, ...backend].join(', ')})`;
  const home = homeOfModule(use);
  if (!home) return;
  if (ts.isCallExpression(home)) {
    if (home.arguments.length === 1) {
      edit.replace(home.getStart(), home.end, call);
    } else {
      edit.insert(home.getStart(), `${call}, `);
      removeItem(edit, home, use);
    }
    return;
  }
  removeItem(edit, use.parent as ts.ArrayLiteralExpression, use);
  const providers = findProperty(home, 'providers') && propertyValue(home, 'providers');
  if (providers && ts.isArrayLiteralExpression(providers)) {
    // Not `insertItems`, which may lay the list out anew while registrations are leaving it.
    const first = providers.elements[0];
    const isOnOwnLine = first && edit.file.text.slice(first.pos, first.getStart()).includes('\n');
    const text = isOnOwnLine
      ? `\n${edit.indentAt(first.getStart())}${call},`
      : `${call}${first ? ', ' : ''}`;
    edit.insert(
      isOnOwnLine ? edit.afterComments(providers.elements.pos) : providers.elements.pos,
      text,
    );
  } else {
    insertItems(edit, home, [`providers: [${call}]`]);
  }
}
