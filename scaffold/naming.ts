import { isBuiltin } from 'node:module';
import { APP_NAME } from '../src/ui/appName';
import { edit, type Files } from './source';

/** As typed, but on one line. */
export const displayName = (name: string) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim() || 'My app';

/** A name that npm accepts, and that hides no module from the project's own imports. */
export function packageName(name: string, isTaken: (name: string) => boolean) {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, 200);
  const slug = plain.match(/[a-z\d]+([._][a-z\d]+)*/g)?.join('-') ?? 'my-app';
  const isReserved = ['node_modules', 'favicon.ico'].includes(slug) || isBuiltin(slug);
  return isReserved || isTaken(slug) ? `${slug}-app` : slug;
}

/** `%` too, because Vite replaces `%NAME%` in HTML. */
const escapeHtml = (text: string) => text.replace(/[&<>%]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const escapeMarkdown = (text: string) => text.replace(/[\\`*_[\]<>&#~|]/g, '\\$&');

export function nameApp(files: Files, name: string) {
  if (name === APP_NAME) return;
  const constant = `APP_NAME = ${JSON.stringify(name)};`;
  for (const file of ['src/ui/appName.ts', 'server/appName.ts']) {
    edit(files, file, (text) => text.replace(/APP_NAME = '.*';/, () => constant));
  }
  const title = `<title>${escapeHtml(name)}</title>`;
  edit(files, 'index.html', (text) => text.replace(/<title>.*<\/title>/, () => title));
}
