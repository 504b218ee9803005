import type { Tree } from '@angular-devkit/schematics';
import { findFiles } from '../workspace/find-files';
import type { Project } from '../workspace/project';
import { displayPath } from '../workspace/text-file';

export const UPGRADE_PAGE = 'node_modules/@prep/patterns/docs/upgrading-generated-code.md';

/** A file as 0.1.0 generated it. Users rename and edit them, so it is known by its text. */
interface Kind {
  readonly name: RegExp;
  readonly has: RegExp;
  readonly isMended: RegExp;
  /** What can go wrong with a token. The other kinds only hold a user's data. */
  readonly fault?: string;
}

const LETS_GO = /session:(reset|user)/;

const KINDS: readonly Kind[] = [
  {
    name: /interceptor/,
    has: /\bTRUSTED_ORIGINS\b[^]*\bHttpXsrfTokenExtractor\b/,
    isMended: /^(?![^]*headers\.get\(headerName\) === token)/,
    fault: 'can send the XSRF token to an untrusted origin, and repeats a request with an old one',
  },
  {
    name: /token/,
    has: /\brenew\(rejected\b/,
    isMended: /\btimeout\(|\bREFRESH_TIMEOUT_MS\b/,
    fault: "can keep one user's bearer token for the next, and waits for a refresh for ever",
  },
  { name: /token/, has: /\brenew\(rejected\b/, isMended: LETS_GO },
  { name: /store/, has: /#savedWhileLoading\b|\bINITIAL_STATE\b[^]*\bpatch\(/, isMended: LETS_GO },
  { name: /cache/, has: /\bCACHE_CONFIG\b[^]*#entries\b/, isMended: LETS_GO },
  { name: /stream/, has: /\bfunction reconnectDelay\b/, isMended: LETS_GO },
  { name: /bridge/, has: /\bpublishUser\(user\b/, isMended: LETS_GO },
];

export interface EarlierFile {
  readonly path: string;
  readonly fault?: string;
}

/** The generated files that do not let go of a user's token or data when the session ends. */
export function findEarlierFiles(tree: Tree, project: Project): EarlierFile[] {
  const isCandidate = (file: string): boolean =>
    /(?<!\.spec)\.ts$/.test(file) && KINDS.some(({ name }) => name.test(file));
  return findFiles(tree, project.sourceRoot, isCandidate).flatMap((path) => {
    const text = tree.read(path)?.toString() ?? '';
    const kind = KINDS.find(({ has, isMended }) => has.test(text) && !isMended.test(text));
    return kind ? { path, fault: kind.fault } : [];
  });
}

export function describeFaults(files: readonly EarlierFile[]): string[] {
  return files.flatMap(({ path, fault }) => (fault ? `  ${displayPath(path)} ${fault}.` : []));
}
