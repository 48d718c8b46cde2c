import { backendSettings } from './backend';
import { escapeMarkdown } from './naming';
import type { Options } from './options';
import { textOf, type Files } from './source';

function backendSection({ backend }: Options) {
  const settings = backendSettings(backend);
  if (!settings) return 'Accounts are kept in `data/`, and so is mail until you set `SMTP_URL`.';
  const advice = 'Git ignores `.env`, so each clone needs one like this, with your own values:';
  return `${advice}\n\n\`\`\`sh\n${settings}\n\`\`\``;
}

function docsSection(files: Files) {
  const pages = [...files.keys()].filter((name) => /^docs\/.*\.md$/.test(name)).sort();
  const titleOf = (page: string) => /^# (.*)/m.exec(textOf(files, page))?.[1] ?? page;
  return pages.map((page) => `- [${titleOf(page)}](${page})`).join('\n');
}

/** Fills in the places that `template` marks with `{{…}}`. */
export function writeReadme(files: Files, template: string, options: Options) {
  const parts: Record<string, string> = {
    name: escapeMarkdown(options.name),
    backend: backendSection(options),
    docs: docsSection(files),
  };
  files.set(
    'README.md',
    template.replace(/{{(\w+)}}/g, (place, name: string) => parts[name] ?? place),
  );
}
