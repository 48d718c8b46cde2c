import { withoutBlocks } from './markdown';
import { edit, textOf, type Files } from './source';

/** A part of this repository that a project can do without. */
export interface Part {
  /** Its files and folders. */
  paths: RegExp;
  /** The files that wire it in, each on whole lines that match `mention`. */
  wiring: string[];
  /** Also removes each paragraph, row, item or section of the docs that it matches. */
  mention: RegExp;
}

export const EXAMPLE: Part = {
  paths: /notes/i,
  wiring: ['src/app/features.ts', 'server/api.ts'],
  mention: /notes/i,
};

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'));

/** What serves Saga Auth itself: its packaging, benchmarks, history and outside test servers. */
export const UPKEEP: Part = {
  paths: anyOf(
    /^(scaffold\/|scripts\/(bench\/|size\.ts)|docs\/(benchmarks\.md|create\.md|library\.md|screenshot))/,
    /^__tests__\/(scaffold|fixtures|docs|library)\b/,
    /^__tests__\/services\/(install|library|scaffold|django|simplejwt|backends|browsers)/,
    /^__tests__\/(.*\/)?upgrade/,
    // It rewrites a copy of `doLogin`, which a project is free to change.
    /^__tests__\/(browser\/recorder|support\/devServer)/,
  ),
  wiring: ['bin/saga-auth.js', 'server/cli.ts', '.prettierignore', 'jest.config.ts'],
  mention: anyOf(
    /[sS]caffold|saga-auth (create|upgrade)|npm run (bench|size)|(benchmarks|create)\.md|scripts\/bench/,
    /saga-auth-core|pack:core|library\.md|(?<!-)library\//,
    /__tests__\/fixtures|services\/(browsers|backends)|\.ci\/run|\.\.\/shared\/\w+\.(md|py)/,
  ),
};

/** The library's packaging is not among the package's files, but these two lists name it. */
export function unlistLibrary(files: Files) {
  for (const name of ['tsconfig.json', 'eslint.config.js'].filter((each) => files.has(each))) {
    files.set(name, textOf(files, name).replace(/, (['"])library\/[^'"]*\1/g, ''));
  }
}

export function omit(files: Files, { paths, wiring, mention }: Part) {
  for (const name of files.keys()) {
    if (paths.test(name)) files.delete(name);
    else if (name.endsWith('.md')) files.set(name, withoutBlocks(textOf(files, name), mention));
  }
  for (const name of wiring) {
    edit(files, name, (text) => text.replace(/.*\n/g, (line) => (mention.test(line) ? '' : line)));
  }
}
