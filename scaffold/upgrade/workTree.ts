import { lstatSync, mkdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { codeOf, SetupError } from '../../server/setupError';
import { isSame, toContent, type Content } from '../content';
import { isOffLimits } from '../record';
import type { Files } from '../source';

function statOf(path: string) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** A link, or anything else that is not a plain file in plain folders. */
function obstacle(folder: string, path: string, isLeaf = true): string | undefined {
  if (path === '.') return undefined;
  const stat = statOf(join(folder, path));
  const fits = !stat || (isLeaf ? stat.isFile() : stat.isDirectory());
  return obstacle(folder, posix.dirname(path), false) ?? (fits ? undefined : path);
}

/** Those of `paths` that are the project's own plain files. */
export function readFiles(folder: string, paths: string[]): Files {
  const isThere = (path: string) => statOf(join(folder, path)) && !obstacle(folder, path);
  const readable = [...new Set(paths)].filter((path) => !isOffLimits(path) && isThere(path));
  return new Map(readable.map((path) => [path, toContent(readFileSync(join(folder, path)))]));
}

export function requireRoom(folder: string, paths: string[]) {
  const found = new Set(paths.flatMap((path) => obstacle(folder, path) ?? []));
  if (found.size === 0) return;
  const list = [...found].join(', ');
  throw new SetupError(`The template needs these paths: ${list}. Move what is there, and commit.`);
}

export interface Change {
  path: string;
  /** Nothing, to delete the file. */
  content?: Content;
  /** The file whose line ends and permissions it takes. */
  model: string;
}

function snapshot(path: string) {
  const stat = statOf(path);
  return stat && { content: readFileSync(path), mode: stat.mode };
}

function put(path: string, file?: { content: Content; mode?: number }) {
  if (file) {
    mkdirSync(dirname(path), { recursive: true });
    return writeFileSync(path, file.content, { mode: file.mode });
  }
  rmSync(path, { force: true });
  try {
    for (let parent = dirname(path); ; parent = dirname(parent)) rmdirSync(parent);
  } catch {
    // That folder is not empty.
  }
}

/** All or nothing, in the order given. */
export function applyChanges(folder: string, changes: Change[]) {
  const steps = changes.map(({ path, content, model }) => {
    const like = snapshot(join(folder, model));
    const usesCrlf = typeof content === 'string' && like?.content.includes('\r\n');
    const bytes = usesCrlf ? content.replaceAll('\n', '\r\n') : content;
    const after = bytes === undefined ? undefined : { content: bytes, mode: like?.mode };
    return { path: join(folder, path), before: snapshot(join(folder, path)), after };
  });

  for (const [index, { path, after }] of steps.entries()) {
    try {
      put(path, after);
    } catch (error) {
      const failed = `Cannot write ${path} (${codeOf(error)}).`;
      const stuck = steps
        .slice(0, index + 1)
        .reverse()
        .filter((step) => !undo(step));
      const advice = 'Restore the project with "git stash --include-untracked -- .".';
      throw new SetupError(`${failed} ${stuck.length > 0 ? advice : 'Nothing has changed.'}`);
    }
  }
}

function undo({ path, before }: { path: string; before: ReturnType<typeof snapshot> }) {
  try {
    if (!isSame(snapshot(path)?.content, before?.content)) put(path, before);
    return true;
  } catch {
    return false;
  }
}
