import { parseTemplate } from '@angular/compiler';
import { firstCollection } from '../support/first-release.mjs';
import { MODELS } from '../support/models.mjs';
import {
  compileErrorsIn,
  compileErrorsWith,
  createWorkspace,
  filesOf,
  runSchematic,
} from '../support/workspace.mjs';

const BOOK = 'src/app/book.ts#Book';
const FIELD_ERROR = '/src/app/forms/field-error.ts';
const CREDENTIALS = `export interface Credentials {
  username: string;
  password: string;
  startsAt: Date | null;
  code: string | number;
  level: 1 | 'auto';
}`;

const workspace = (options) =>
  createWorkspace({ ...options, files: { ...MODELS, '/src/app/credentials.ts': CREDENTIALS } });
const generate = async (options, tree) =>
  runSchematic('typed-form', options, tree ?? (await workspace()));
const fileOf = ({ changed }, name, end) => changed[`/src/app/${name}-form/${name}-form${end}`];

describe('typed-form', () => {
  it('uses Signal Forms from Angular 22, unless it is told otherwise', async () => {
    const codeOn = async (angular, api) =>
      fileOf(await generate({ name: 'a', api }, await workspace({ angular })), 'a', '.ts');
    expect(await codeOn(22)).toContain("from '@angular/forms/signals'");
    expect(await codeOn(22, 'reactive')).toContain('new FormGroup(');
    expect(await codeOn(21)).toContain('new FormGroup(');
    await expectAsync(codeOn(21, 'signal')).toBeRejectedWithError(
      /--api "signal" needs Angular 22/,
    );
  });

  it('compiles for every kind of member with both APIs, and changes nothing the second time', async () => {
    const runs = [
      { name: 'sign-up', fields: 'email:email,password:password,role?:select:a+b,id:number' },
      { name: 'odd', fields: "mark:select(it's|{{ a }}|</b>|`${c}`)", idKey: 'uuid' },
      { name: 'book', model: BOOK },
      { name: 'user', model: 'src/app/credentials.ts#Credentials', idKey: 'username' },
      { name: 'pet', model: 'src/app/api/index.ts#Pet', unique: 'name' },
      { name: 'order', model: 'src/app/api/schema.ts#Order' },
      { name: 'login', model: 'src/app/credentials.ts#Credentials' },
    ];
    const trees = [];
    for (const api of ['signal', 'reactive']) {
      let tree = await workspace();
      for (const options of runs) ({ tree } = await generate({ ...options, api }, tree));
      expect((await generate({ ...runs[0], api }, tree)).changed).toEqual({});
      trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it('compiles with null checks as the only strictness', async () => {
    const { tree } = await generate({ name: 'book', model: BOOK });
    expect(compileErrorsWith({ strict: false, strictNullChecks: true }, tree)).toEqual([]);
  });

  it('compiles over optional members where they must be exact', async () => {
    const options = { exactOptionalPropertyTypes: true };
    const tree = await workspace();
    tree.overwrite('/tsconfig.json', JSON.stringify({ compilerOptions: options }));
    tree.create(
      '/src/app/note.ts',
      "export interface Note { id: string; text?: string; rank?: number; kind?: 'a' | 'b'; due?: Date | null }",
    );
    const result = await generate({ name: 'note', model: 'src/app/note.ts#Note' }, tree);
    expect(compileErrorsWith(options, result.tree)).toEqual([]);
  });

  it("edits a model's writable members through its one API service", async () => {
    const first = await generate({ name: 'book', model: BOOK, endpoint: '/v2/books' });
    const second = await generate({ name: 'quick', model: BOOK }, first.tree);

    expect(first.log).toMatch(/Left out of Book.*tags, author/);
    expect(fileOf(first, 'book', '.html')).not.toMatch(/form\.(id|createdAt|tags)\b/);
    expect(fileOf(second, 'quick', '.ts')).toContain("from '../books/books-api'");
    expect(Object.keys(filesOf(second.tree)).filter((path) => path.endsWith('-api.ts'))).toEqual([
      '/src/app/books/books-api.ts',
    ]);
  });

  it('confirms only a password that is being made up', async () => {
    const confirmed = async (name, fields, confirm) =>
      /form\.confirm(\w+)/.exec(
        fileOf(await generate({ name, fields, confirm }), name, '.html'),
      )?.[1];
    expect(await confirmed('unlock', 'password:password')).toBeUndefined();
    expect(await confirmed('unlock', 'pin:password', 'pin')).toBe('Pin');
    expect(await confirmed('sign-up', 'password:password')).toBe('Password');
    expect(await confirmed('sign-up', 'password:password', 'none')).toBeUndefined();
    expect(await confirmed('safety', 'password:password,newPassword:password')).toBe('NewPassword');
  });

  it('lets someone sign in with the address and the password that they have', async () => {
    const result = await generate({ name: 'login', fields: 'email:email,password:password' });
    expect(fileOf(result, 'login', '.ts')).not.toContain('isTaken');
    expect(fileOf(result, 'login', '.html')).toContain('autocomplete="current-password"');
  });

  it("keeps 0.1.0's file names, and works beside its field-error with the user's wording", async () => {
    const earlier = await runSchematic(
      'typed-form',
      { name: 'old' },
      await workspace(),
      firstCollection(),
    );
    expect(Object.keys((await generate({ name: 'old' })).changed)).toEqual(
      jasmine.arrayContaining(Object.keys(earlier.changed)),
    );

    const reworded = earlier.changed[FIELD_ERROR].replace(
      "'Fill in this field.'",
      `"C'est requis."`,
    );
    earlier.tree.overwrite(FIELD_ERROR, reworded);
    const signal = await generate({ name: 'a' }, earlier.tree);
    const reactive = await generate({ name: 'b', api: 'reactive' }, signal.tree);

    expect(reactive.tree.readText(FIELD_ERROR)).toBe(reworded);
    expect(signal.log).toContain('field-message.ts');
    expect(signal.changed['/src/app/forms/field-message.ts']).toMatch(
      /required: "C'est requis\.",[^]*parse:/,
    );
    expect(fileOf(reactive, 'b', '.html')).toContain('<app-field-message');
    expect(compileErrorsIn(reactive.tree)).toEqual([]);
  });

  it('takes the fields from --steps, and puts a confirmation in the step of its original', async () => {
    const result = await generate({ name: 'sign-up', steps: 'name+email,Your key:password' });

    expect(fileOf(result, 'sign-up', '.ts')).toMatch(
      /\['name', 'email'\],\s*\['password', 'confirmPassword'\]/,
    );
    expect(fileOf(result, 'sign-up', '.html')).toMatch(
      /Name and email[^]*type="email"[^]*Your key[^]*type="password"/,
    );
  });

  it('keeps secrets out of a draft, and the drafts of two forms of one name apart', async () => {
    const fields =
      'name,word:password,card,cardNumber,creditcard,ccNum,cvc,securityCode,expMonth,iban,shipping';
    const { changed } = await generate({ name: 'shop2/pay', fields, draft: true });
    const code = changed['/src/app/shop2/pay-form/pay-form.ts'];

    expect(code).toContain("fields: ['name', 'shipping']");
    expect(code).toContain("/shop2/pay-form',");
    expect(changed['/src/app/shop2/pay-form/pay-form.spec.ts']).toContain(
      `not.toContain('"card":')`,
    );
  });

  it('drafts an expiry that belongs to no card', async () => {
    const { changed } = await generate({ name: 'milk', fields: 'expiry,discard', draft: true });
    expect(changed['/src/app/milk-form/milk-form.ts']).toContain("fields: ['expiry', 'discard']");
  });

  it("keeps a step's title as text", async () => {
    const titles = ['Pay & go @home </h2> &amp;', "{{ it's }} `${a}` <b>"];
    const { changed } = await generate({ name: 'a', steps: `${titles[0]}:a,${titles[1]}:b` });
    const { errors, nodes } = parseTemplate(changed['/src/app/a-form/a-form.html'], 'a.html');
    const texts = nodes
      .find(({ name }) => name === 'form')
      .children.flatMap(({ children = [] }) => children.filter(({ name }) => name === 'h2'))
      .map(({ children }) => children.at(-1).value)
      .map((value) => value.ast?.expressions[0].value ?? value.trim());
    expect(errors).toBeNull();
    expect(texts).toEqual(titles);
  });

  it('compiles with --steps and --draft, alone and together, under any strictness', async () => {
    const trees = [];
    for (const api of ['signal', 'reactive']) {
      const fields = 'a,b?:number,c:checkbox,d:select:x+y';
      const model = 'src/app/credentials.ts#Credentials';
      const steps = 'level+username,password+startsAt+code';
      let { tree } = await generate({ name: 'a', api, fields, steps: 'd+a,b+c' });
      ({ tree } = await generate({ name: 'b', api, fields, draft: true }, tree));
      ({ tree } = await generate({ name: 'c', api, model, steps, draft: true }, tree));
      trees.push(tree);
    }
    const strictest = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
    for (const options of [strictest, { strict: false }, { strict: false, strictNullChecks: true }])
      expect(compileErrorsWith(options, ...trees)).toEqual([]);
  });

  const badInput = [
    [{ steps: 'a+b' }, /--steps.*at least two steps/],
    [{ steps: 'a,,b' }, /--steps.*must name each step's fields/],
    [{ steps: 'a,b+a' }, /--steps.*"a" is named twice/],
    [{ steps: 'a,c', fields: 'a,b' }, /--steps.*"c" is not one of the form's: a, b/],
    [{ steps: 'a,b', fields: 'a,b,c' }, /--steps.*"c" is in no step/],
    [{ draft: true, fields: 'password:password' }, /--draft never stores a password/],
    [{ fields: 'a:select' }, /--fields.*must list each of its choices/],
    [{ fields: 'a', model: BOOK }, /--model and --fields/],
    [{ idKey: 'a b' }, /--id-key/],
    [{ model: BOOK, idKey: 'isbn' }, /--id-key "isbn"/],
    [{ model: BOOK, confirm: 'pages' }, /--confirm/],
  ];
  for (const [options, message] of badInput) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      await expectAsync(generate({ name: 'a', ...options })).toBeRejectedWithError(message);
    });
  }
});
