import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];

const under = (folders: (string | undefined)[], names: string[]) =>
  folders.flatMap((folder) => (folder ? names.map((name) => join(folder, name)) : []));
const onPath = (names: string[]) => under(process.env.PATH?.split(delimiter) ?? [], names);

/** Chromium's engine with no window around it, which takes far less work to run. */
export const findHeadlessShell = () =>
  onPath(['chromium-headless-shell', 'chrome-headless-shell']).find((path) => existsSync(path));

function findChrome() {
  return [
    ...onPath(COMMANDS),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...under(
      WINDOWS_FOLDERS.map((name) => process.env[name]),
      WINDOWS_APPS,
    ),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

function install(what: string, command: string) {
  console.error(`No Chrome, Chromium or Edge was found. Installing ${what}…`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
  return findChrome();
}

/** The path of a browser for the tests and benchmarks. */
export function findOrInstallChrome() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}: no such file.`);
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  const path =
    chosen ||
    (findChrome() ??
      install('Playwright’s Chromium', 'npx playwright-core install --no-shell chromium') ??
      install('Debian’s chromium', `${sudo}apt-get update && ${sudo}apt-get install -y chromium`));
  if (!path) throw new Error('No browser could be installed. Install one and set CHROME_PATH.');
  return path;
}
