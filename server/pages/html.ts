import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_ELEMENT_ID, type PublicSettings } from '../../src/settings';

export function withSettings(html: string, settings: PublicSettings) {
  // With no `<` left, no value can close the element.
  const json = JSON.stringify(settings).replaceAll('<', '\\u003c');
  const element = `<script type="application/json" id="${SETTINGS_ELEMENT_ID}">${json}</script>`;
  return html.replace('<!--settings-->', () => element);
}

/** `login` has its form in the HTML already; `app` serves every other page. */
export function readPages(dist: string, settings: PublicSettings) {
  const read = (name: string) =>
    withSettings(readFileSync(join(dist, 'pages', settings.backend, name), 'utf8'), settings);
  // The build cannot know the settings, and React must find the page as it would draw it.
  const unwanted = settings.isRegistrationClosed ? /<p class="aside">New here\?.*?<\/p>/ : '';
  return { login: read('login.html').replace(unwanted, ''), app: read('app.html') };
}
