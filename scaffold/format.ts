import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import * as html from 'prettier/plugins/html';
import * as markdown from 'prettier/plugins/markdown';
import { format } from 'prettier/standalone';
import { textOf, type Files } from './source';

const PARSERS: Record<string, string> = {
  js: 'babel',
  ts: 'babel-ts',
  html: 'html',
  md: 'markdown',
};

/** A shorter table or a longer name changes the layout that the project's `npm test` expects. */
export async function formatEdited(files: Files) {
  const style = JSON.parse(textOf(files, '.prettierrc.json')) as object;
  const plugins = [babel, estree, html, markdown];
  for (const [name, content] of files) {
    const parser = PARSERS[name.replace(/.*\./, '')];
    // A file that was only copied is still a Buffer.
    if (!parser || typeof content !== 'string') continue;
    files.set(name, await format(content, { ...style, parser, plugins }));
  }
}
