import type { Rule } from '@angular-devkit/schematics';
import { isRecord, readJson, setJson, valueAt } from '../shared/workspace/json-file';
import { isNxWorkspace } from '../shared/workspace/nx';
import { WORKSPACE_FILE } from '../shared/workspace/project';

const COLLECTION = '@prep/patterns';

/** Lists the collection last, so that every name that worked before keeps its meaning. */
export const registerCollection: Rule = (tree) => {
  // Nx finds installed collections by itself.
  if (isNxWorkspace(tree)) return;
  const workspace = readJson(tree, WORKSPACE_FILE);
  const projects = valueAt(workspace, 'projects');
  // A project's own list replaces the workspace's.
  const owners = [
    [],
    ...Object.keys(isRecord(projects) ? projects : {}).map((name) => ['projects', name]),
  ];

  for (const owner of owners) {
    const keys = [...owner, 'cli', 'schematicCollections'];
    const listed = valueAt(workspace, ...keys);
    if (Array.isArray(listed)) {
      if (!listed.includes(COLLECTION)) setJson(tree, WORKSPACE_FILE, [...keys, -1], COLLECTION);
    } else if (owner.length === 0) {
      setJson(tree, WORKSPACE_FILE, keys, ['@schematics/angular', COLLECTION]);
    }
  }
};
