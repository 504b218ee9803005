// Import this before anything else that imports TypeScript, which most modules read as they load.
import ts from 'typescript';

if (typeof ts.createSourceFile !== 'function') {
  throw new Error(
    `@prep/patterns reads code with TypeScript's compiler API, which the installed typescript ` +
      `${ts.version} does not have. Install the TypeScript that your Angular supports: ` +
      '`npm install --save-dev typescript@~6.0` for Angular 22, or `typescript@~5.9` for 20 and 21.',
  );
}
