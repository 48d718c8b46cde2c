import { backendSettings } from './backend';
import { formatEdited } from './format';
import { adoptManifest } from './manifest';
import { displayName, nameApp } from './naming';
import { EXAMPLE, omit, unlistLibrary, UPKEEP } from './omit';
import type { Options } from './options';
import { writeReadme } from './readme';
import { textOf, type Files } from './source';

/** Turns this repository's files into those of someone's own project. */
export async function makeProject(source: Files, chosen: Options) {
  const options = { ...chosen, name: displayName(chosen.name) };
  const files = new Map(source);
  omit(files, UPKEEP);
  unlistLibrary(files);
  if (!options.example) omit(files, EXAMPLE);

  nameApp(files, options.name);
  adoptManifest(files, options.name);
  writeReadme(files, textOf(source, 'scaffold/files/README.md'), options);
  files.set('.github/workflows/ci.yml', textOf(source, 'scaffold/files/ci.yml'));
  // The notice has to stay with the code, but the project's licence is for its owner to choose.
  files.set('docs/template-license.txt', textOf(source, 'LICENSE'));
  files.delete('LICENSE');
  const settings = backendSettings(options.backend);
  if (settings) files.set('.env', `${settings}\n`);

  await formatEdited(files);
  return files;
}
