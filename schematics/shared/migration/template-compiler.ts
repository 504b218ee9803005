import { SchematicsException } from '@angular-devkit/schematics';
import { type Compiler, compilerAt } from '../../../model/templates/compiler';
import { workspaceOnDisk } from '../workspace/disk';

/** The workspace's own, which knows the syntax of its templates. */
export function templateCompiler(): Compiler {
  const compiler = compilerAt(workspaceOnDisk() ?? process.cwd());
  if (compiler) return compiler;
  throw new SchematicsException(
    "Cannot read templates without @angular/compiler. Install the workspace's packages first.",
  );
}
