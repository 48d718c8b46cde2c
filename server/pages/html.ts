import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_ELEMENT_ID, type PublicSettings } from '../../src/settings';

export function withSettings(html: string, settings: PublicSettings) {
  // With no `<` left, no value can close the element.
  const json = JSON.stringify(settings).replaceAll('<', '\\u003c');
  const element = `<script type="application/json" id="${SETTINGS_ELEMENT_ID}">${json}</script>`;
  // The engine names its storage after this as it loads, before any setting is read.
  const root = settings.basePath ? `<html data-saga-auth-base="${settings.basePath}"` : '<html';
  return html.replace('<html', root).replace('<!--settings-->', () => element);
}

/** The build writes its links and files as if the app were at the root. */
const underBasePath = (html: string, basePath = '') =>
  html.replace(/(\s(?:href|src|action)="|url\(["']?)(?=\/(?!\/))/g, (start) => start + basePath);

/** `login` has its form in the HTML already; `app` serves every other page. */
export function readPages(dist: string, settings: PublicSettings) {
  function read(name: string) {
    const html = readFileSync(join(dist, 'pages', settings.backend, name), 'utf8');
    return withSettings(underBasePath(html, settings.basePath), settings);
  }
  // The build cannot know the settings, and React must find the page as it would draw it.
  const unwanted = settings.isRegistrationClosed ? /<p [^>]*>New here\?.*?<\/p>/ : '';
  const login = read(changesLoginForm(settings) ? 'app.html' : 'login.html');
  return { login: login.replace(unwanted, ''), app: read('app.html') };
}

/** The build made the form from the preset as it stands. React could not take over another one. */
function changesLoginForm({ loginField, preset = {} }: PublicSettings) {
  return Boolean(loginField) || 'loginField' in preset || 'register' in preset;
}
