import type { Tree } from '@angular-devkit/schematics';
import { type Project, pickProject, readProjects } from '../shared/workspace/project';
import type { NgAddOptions } from './options';

export async function chosenProjects(tree: Tree, options: NgAddOptions): Promise<Project[]> {
  const projects = await readProjects(tree);
  return options.project === undefined ? projects : [pickProject(projects, options.project)];
}
