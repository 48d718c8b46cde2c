import { execFile } from 'node:child_process';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { promisify, stripVTControlCharacters } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { printName } from '../../src/recorder/print';
import type { Recording } from '../../src/recorder/values';
import { HttpError } from '../http/errors';
import { codeOf } from '../setupError';
import { testFile } from './testFile';

const FOLDER = '__tests__/recorded';
const JEST = 'node_modules/jest/bin/jest.js';
const TIME_LIMIT_MS = 120_000;
/** Another year, month, weekday, hour and minute: a test that holds today's date must not pass. */
const LATER_MS = ((400 * 24 + 1) * 60 + 1) * 60_000;

async function writeNew(name: string, text: string) {
  await mkdir(FOLDER, { recursive: true });
  for (let number = 1; ; number++) {
    const path = `${FOLDER}/${name}${number > 1 ? `.${number}` : ''}.test.ts`;
    try {
      await writeFile(path, text, { flag: 'wx' });
      return path;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** What Jest has against the file, if anything. */
async function objectionTo(path: string) {
  const args = [JEST, '--runInBand', '--noStackTrace', '--runTestsByPath', path];
  try {
    await promisify(execFile)(process.execPath, args, { timeout: TIME_LIMIT_MS });
    return undefined;
  } catch (error) {
    const { stdout = '', stderr = '' } = error as { stdout?: string; stderr?: string };
    const output = stripVTControlCharacters(stderr || stdout);
    const failure = /● .*?(?=\nTest Suites:)/s.exec(output)?.[0] ?? output;
    return (
      failure
        .replace(/\n\s*\n/g, '\n')
        .trim()
        .slice(0, 2000) || 'Jest did not finish.'
    );
  }
}

/** Keeps the test only if it passes, and resolves with its path. */
export async function saveTest(recording: Recording) {
  const filepath = `${FOLDER}/new.test.ts`;
  const text = await format(testFile(recording), { ...(await resolveConfig(filepath)), filepath });
  const trial = `${text}jest.useFakeTimers({ now: ${Date.now() + LATER_MS} });\n`;
  const path = await writeNew(printName(recording.saga), trial).catch((error: unknown) => {
    throw new HttpError(409, 'NOT_WRITABLE', `${FOLDER} cannot be written to (${codeOf(error)}).`);
  });
  const objection = await objectionTo(path);
  if (!objection) return writeFile(path, text).then(() => path);
  await rm(path);
  const message =
    'Stepped through again, the saga did something else. It may read the clock, a random number ' +
    'or the browser by itself: put that in a function, and yield a call of it. Or it may look into ' +
    'a value that got a stand-in, such as a field called "code".';
  throw new HttpError(422, 'DOES_NOT_REPEAT', `${message}\n\n${objection}`);
}
