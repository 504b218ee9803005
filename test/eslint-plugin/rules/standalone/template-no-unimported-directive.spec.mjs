import { join } from 'node:path';
import { Linter } from 'eslint';
import { plugin } from '../../../support/lint.mjs';
import { scratchWorkspace, writeFiles } from '../../../support/scratch.mjs';
import { describeTemplateRule } from '../../../support/template-tester.mjs';

const RULE = 'template-no-unimported-directive';
const core = (code) =>
  `import { Attribute, Component, Directive, Input, NgModule, Output, Pipe, forwardRef, input, model, output } from '@angular/core';\n${code}`;
const manifest = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '^22.0.0'])) });
const compiled = (name, selector, rest = '{}, {}, never, never, true, never', kind = 'Directive') =>
  `export declare class ${name} { static ${kind === 'Directive' ? 'ɵdir' : 'ɵcmp'}: i0.ɵɵ${kind}Declaration<${name}, "${selector}", never, ${rest}>; }`;

const files = {
  'package.json': manifest('@angular/common', '@angular/forms', '@angular/router', 'kit', 'absent'),
  'node_modules/kit/package.json': JSON.stringify({
    peerDependencies: { '@angular/core': '*' },
    exports: { '.': { types: './index.d.ts' }, './menu': { types: './menu/index.d.ts' } },
  }),
  'node_modules/kit/index.d.ts': `import * as i0 from '@angular/core'; import * as i1 from './parts';
    export { Button as KitButton } from './parts';
    export declare class KitModule { static ɵmod: i0.ɵɵNgModuleDeclaration<KitModule, [typeof i1.Old], never, [typeof i1.Old, typeof i1.Button]>; }
    export { Panel } from './parts';
    export declare const KIT: readonly [typeof i1.Button, typeof import('./parts').Panel];`,
  'node_modules/kit/parts.d.ts': `import * as i0 from '@angular/core';
    ${compiled('Button', 'button[kit-button], a[kit-button]')}
    ${compiled('Old', '[kitOld]', '{}, {}, never, never, false, never')}
    ${compiled('Panel', 'kit-panel', '{}, {}, never, ["[appTip]"], true, [{ directive: typeof Button; inputs: { "text": "hint" }; outputs: {} }]', 'Component')}`,
  'node_modules/kit/menu/index.d.ts': `import * as i0 from '@angular/core'; ${compiled('Menu', '[kitMenu]')}`,
  'tip.ts': core(`const SELECTOR = '[appTip]';
    @Directive({ selector: '[appTip]' }) export class Tip { appTip = input(''); }
    @Directive({ selector: SELECTOR }) export class OtherTip {}
    @Directive({ selector: '[hint]' }) export class Hint { @Input() hint = ''; }
    @Directive({ selector: '[outside]' }) export class Outside { outside = output(); }
    @Directive({ selector: '[autofocus], [translate], input[type=text]' }) export class Native {}
    @Pipe({ name: 'some' }) export class SomePipe {}`),
  'card.ts': core(
    `@Component({ selector: 'app-card', template: '<ng-content select="[hint], b" />' }) export class Card {}`,
  ),
};

/** A case whose component imports `list`, with the names in it taken from `from`. */
const importing = (list, from, template, more = {}) => ({
  header: `import { ${[...new Set(list.match(/\b[A-Z]\w+/g))].join(', ')} } from '${from}'; import { forwardRef } from '@angular/core';`,
  metadata: `imports: ${list}`,
  template,
  ...more,
});
const withBox = (code, template) =>
  importing('[Box]', './box', template, {
    files: { 'box.ts': core(`import { Hint, Tip } from './tip'; ${code}`) },
  });
const box = (body, options = '', heritage = '') =>
  `@Component({ selector: 'app-box', template: '', ${options} }) export class Box ${heritage} { ${body} }`;
const custom = {
  header: "import { CUSTOM_ELEMENTS_SCHEMA } from '@angular/core';",
  metadata: 'schemas: [CUSTOM_ELEMENTS_SCHEMA]',
};

describeTemplateRule(RULE, {
  files,
  cases: {
    'a link, at its first use': {
      template: '<a «routerLink»="/a"></a><a [routerLink]="b"></a>',
      message: "Add `RouterLink` from '@angular/router' to the `imports` of `Page`",
    },
    'structural directives':
      '<p *«ngIf»="a; else b"></p><p *«ngFor»="let a of b"></p><ng-template [«ngTemplateOutlet»]="a" />',
    'a directive of an NgModule': {
      template: '<input required [(«ngModel»)]="a">',
      message: "`NgModel` is not imported. Add `FormsModule` from '@angular/forms'",
    },
    'ngModel beside reactive forms': importing(
      '[ReactiveFormsModule]',
      '@angular/forms',
      '<input formControlName="a"><input [(«ngModel»)]="a">',
    ),
    'a control name beside template forms': importing(
      '[FormsModule]',
      '@angular/forms',
      '<form (ngSubmit)="a()"><input ngModel><input «formControlName»="a"></form>',
      { message: 'Add `ReactiveFormsModule`' },
    ),
    events: '<form («ngSubmit»)="a()" («outside»)="a()"></form>',
    'an image that asks': '<img src="a"><img «ngSrc»="a">',
    "a package's directives": {
      template: '<p kit-button></p><button «kit-button»></button><p «kitMenu»></p>',
      message: "Add `KitButton` from 'kit'",
    },
    "a package's directive that only a module exports": {
      template: '<p «kitOld»></p><a kit-button></a>',
      message: 'Add `KitModule`',
    },
    'directives that work together, by their module': {
      files: {
        'node_modules/kit/menu/index.d.ts': `import * as i0 from '@angular/core';
          ${compiled('ButtonItem', 'button[kitItem]')}
          ${compiled('Item', '[kitItem]')}
          export declare class MenuModule { static ɵmod: i0.ɵɵNgModuleDeclaration<MenuModule, never, never, [typeof ButtonItem, typeof Item]>; }`,
      },
      template: '<button «kitItem»></button>',
      message: "Add `MenuModule` from 'kit/menu'",
    },
    "the workspace's own, in blocks": {
      template: '@if (a) { <«app-card» /> } @defer { <svg><g «appTip»="a" /></svg> }',
      message: "Add `Card` from './card'",
    },
    "a package's module": importing('[KitModule]', 'kit', '<a kit-button kitOld «kitMenu»></a>'),
    "a package's array, slots and host directives": importing(
      '[...KIT]',
      'kit',
      '<a kit-button></a><kit-panel hint="a"><p appTip></p></kit-panel><p «appTip»></p>',
    ),
    'modules that export modules': importing(
      '[Shared]',
      './shared',
      '<p *ngIf="a" appTip «hint»></p>',
      {
        files: {
          'shared.ts':
            core(`import { CommonModule } from '@angular/common'; import { Hint, Tip } from './tip';
          const ALL = [Tip];
          @NgModule({ imports: [Hint], exports: [...ALL] }) class Inner {}
          @NgModule({ exports: [CommonModule, Inner] }) export class Shared {}`),
        },
      },
    ),
    'nested lists, a pipe and a forward reference': importing(
      '[[Hint, SomePipe], forwardRef(() => Tip)]',
      './tip',
      '<p hint appTip («outside»)="a()"></p>',
    ),
    'imports through a namespace': {
      header: "import * as router from '@angular/router'; import * as own from './tip';",
      metadata: 'imports: [router.RouterModule, own.Tip]',
      template: '<a routerLink="/" appTip «hint»></a>',
    },
    'deferred imports': importing('[Card]', './card', '@defer { <app-card «appTip» /> }', {
      metadata: 'deferredImports: [Card]',
    }),
    'a declared directive that a module exports': {
      files: {
        'old.ts': core(`@Directive({ selector: '[appOld]', standalone: false }) export class Old {}
          @NgModule({ declarations: [Old], exports: [Old] }) export class OldModule {}`),
      },
      template: '<p «appOld»></p>',
      message: "Add `OldModule` from './old'",
    },
    'a declared directive that no module exports': {
      files: {
        'old.ts': core(
          "@Directive({ selector: '[appOld]', standalone: false }) export class Old {}",
        ),
      },
      template: '<p «appOld»></p>',
      message: 'Make it standalone',
    },
    "a library's directive, and not another app's": {
      files: {
        'tsconfig.json':
          '{ "compilerOptions": { "paths": { "@org/ui": ["./libs/ui/index.ts"] } } }',
        'libs/ui/project.json': '{ "projectType": "library" }',
        'libs/ui/index.ts': "export * from './lib/glow';",
        'libs/ui/lib/glow.ts': core("@Directive({ selector: '[uiGlow]' }) export class Glow {}"),
        'apps/b/project.json': '{ "projectType": "application" }',
        'apps/b/dim.ts': core("@Directive({ selector: '[bDim]' }) export class Dim {}"),
      },
      template: '<p «uiGlow» bDim></p>',
      message: "from '@org/ui'",
    },
    'a test double': {
      files: {
        'testing/a.ts': core("@Directive({ selector: '[appA]' }) export class A {}"),
        'b.ts': core("@Directive({ selector: '[appB]' }) export class BStub {}"),
      },
      template: '<p appA appB></p>',
    },
    'one of two with a selector': importing('[OtherTip]', './tip', '<p appTip></p>'),
    'a directive in the same file': {
      header:
        "import { Directive } from '@angular/core'; @Directive({ selector: '[appNear]' }) class Near {}",
      template: '<p «appNear»></p>',
      message: 'Add `Near` to',
    },
    'the component itself': { metadata: "selector: 'app-card'", template: '<app-card />' },
    "another component's inputs and outputs": withBox(
      box("@Input('hint') a; b = model('', { alias: 'appTip' }); @Output('outside') c;"),
      '<app-box hint="a" [(appTip)]="a" (outside)="a()" />',
    ),
    'inherited and listed inputs': withBox(
      `@Directive() class Base { hint = input(); } ${box('', "inputs: ['a: appTip']", 'extends Base')}`,
      '<app-box hint="a" appTip="b" «kitMenu» />',
    ),
    'host directives': withBox(
      box('', "hostDirectives: [Tip, { directive: Hint, inputs: ['hint: kitMenu'] }]"),
      '<app-box appTip kitMenu="a" «kitOld» />',
    ),
    "a hook in the styles of the element's component": withBox(
      box('', "styles: ':host([hint]) { top: 0 }'"),
      '<app-box hint /><p «hint»></p>',
    ),
    'an injected attribute': withBox(
      box("constructor(@Attribute('hint') hint: string) {}"),
      '<app-box hint="a" />',
    ),
    'a component that extends a mixin': withBox(
      box('', '', 'extends mixin(Object)'),
      '<app-box hint="a" />',
    ),
    'an attribute outside its slot': importing(
      '[Card]',
      './card',
      '<app-card>@if (a) { <p hint></p> }</app-card><p «hint»></p>',
    ),
    "HTML's own names": `<form><input type="text" required autofocus><select><option>a</option></select></form>
      <p translate="no" [attr.hint]="a" [class.appTip]="a" unknown></p>`,
    'a key to translate': '<p «translate»>a.b</p>',
    'hooks for styles and queries': {
      files: { 'theme.scss': '[hint] { top: 0 }', 'view.css': '[kitMenu] { top: 0 }' },
      metadata: "styleUrl: './view.css'",
      members: "find = (host: Element) => host.querySelector('[kitOld]');",
      template: '<p hint kitMenu kitOld></p>',
    },
    "a package's attribute that a theme adjusts": {
      files: { 'theme.scss': '[kit-button] { top: 0 }' },
      template: '<a «kit-button»></a>',
    },
    'components among custom elements': {
      ...custom,
      template: '<«kit-panel» /><x-y hint="a" [appTip]="a" «routerLink»="/" /><«app-card» />',
    },
    'an element that a package may only wrap': {
      ...custom,
      files: {
        'node_modules/kit/package.json':
          '{ "types": "index.d.ts", "dependencies": { "@angular/core": "*", "kit-elements": "*" } }',
      },
      template: '<kit-panel /><a «kit-button»></a>',
    },
    'a component that may be registered as a custom element': {
      ...custom,
      files: { 'main.ts': "customElements.define('app-card', createCustomElement(Card));" },
      template: '<app-card />',
    },
    'what is not bound': '<pre ngNonBindable><a routerLink="/"></a></pre>',
    'a declared component': { metadata: 'standalone: false', template: '<p appTip></p>' },
    'a component of Angular 18': {
      files: { 'package.json': '{ "dependencies": { "@angular/core": "^18.0.0" } }' },
      template: '<p appTip></p>',
    },
    'imports that cannot be followed': importing('[Gone]', './gone', '<app-card appTip />'),
    'options that cannot be seen': { metadata: '...options', template: '<app-card appTip />' },
    'only its own elements beside a package that is not installed': importing(
      '[AbsentModule]',
      'absent',
      '<«app-card» appTip /><kit-panel />',
    ),
  },
});

describe(`${RULE} across files`, () => {
  const lint = (folder, file, code) =>
    new Linter({ cwd: folder })
      .verify(code, [...plugin.configs.recommended, ...plugin.configs.templateRecommended], {
        filename: join(folder, file),
        filterCodeBlock: () => true,
      })
      .filter(({ ruleId }) => ruleId === `@prep/patterns/${RULE}`);
  const user = (name, imports) =>
    core(
      `import { Tip } from './tip'; @Component({ templateUrl: './view.html', imports: [${imports}] }) export class ${name} {}`,
    );

  it('names the components of a shared template that lack the import', () => {
    const folder = scratchWorkspace({ ...files, 'a.ts': user('A', ''), 'b.ts': user('B', 'Tip') });
    expect(lint(folder, 'view.html', '<p appTip hint></p>').map(({ message }) => message)).toEqual([
      jasmine.stringMatching(/`Tip`.* of `A`\.$/),
      jasmine.stringMatching(/`Hint`.* of `A`, `B`/),
    ]);
  });

  it('sees a change to a module or a package', () => {
    const module = (list) =>
      core(`import { Hint } from './tip'; @NgModule({ exports: [${list}] }) export class M {}`);
    const folder = scratchWorkspace({
      ...files,
      'a.ts': `import { M } from './m'; ${user('A', 'M')}`,
      'm.ts': module(''),
    });
    const columns = () => lint(folder, 'view.html', '<p hint kitNew></p>').map((one) => one.column);
    expect(columns()).toEqual([4]);
    const menu = compiled('Menu', '[kitNew]');
    writeFiles({ 'm.ts': module('Hint'), 'node_modules/kit/menu/index.d.ts': menu }, folder);
    expect(columns()).toEqual([9]);
  });

  const link = 'template: `<a routerLink="/"></a>`';
  const start = "import { Component } from '@angular/core';\n";
  for (const [title, before, after] of [
    [
      'a new list',
      `${start}@Component({\n  ${link},\n}) class A {}`,
      `${start}import { RouterLink } from '@angular/router';\n@Component({\n  imports: [RouterLink],\n  ${link},\n}) class A {}`,
    ],
    [
      'a list after the template',
      `${start}import { RouterOutlet } from '@angular/router';\n@Component({ ${link}, imports: [RouterOutlet] }) class A {}`,
      `${start}import { RouterOutlet, RouterLink } from '@angular/router';\n@Component({ ${link}, imports: [RouterOutlet, RouterLink] }) class A {}`,
    ],
  ]) {
    it(`suggests the import in ${title}`, () => {
      const [{ suggestions }] = lint(scratchWorkspace(files), 'a.ts', before);
      const { range, text } = suggestions[0].fix;
      expect(before.slice(0, range[0]) + text + before.slice(range[1])).toBe(after);
    });
  }
});
