// When one of these fails, add an entry to scaffold/upgrade/moves.ts.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { follow } from '../../../scaffold/upgrade/follow';
import { exportsIn } from '../../../scaffold/upgrade/modules';
import { MOVES } from '../../../scaffold/upgrade/moves';
import { tempFolder } from '../../support/server';
import { projectCode } from '../support';
import { contentsOf, createAsReleased } from './support';

const IMPORTABLE = /^(src|server|scripts|__tests__)\/(?!.*\.test\.tsx?$)/;

let released, today, moves;
beforeAll(async () => {
  const temp = tempFolder();
  createAsReleased(temp, 'shop');
  const files = Object.entries(contentsOf(join(temp, 'shop')));
  rmSync(temp, { recursive: true });
  released = new Map(files.filter(([path]) => IMPORTABLE.test(path)));
  today = new Map(Object.entries(await projectCode()));
  moves = follow(MOVES, released, today);
});

test('every released module is still there, or an entry says where it went', () => {
  const isExplained = (path) => moves.file(path) || MOVES.removed[path] || MOVES.exports[path];
  expect([...released.keys()].filter((path) => !isExplained(path))).toEqual([]);
});

test('so is every released export', () => {
  const [exportsOf, exportsToday] = [exportsIn(released), moves.exportsOf];
  const changed = [...released.keys()].filter((path) => released.get(path) !== today.get(path));
  const all = changed.flatMap((path) => exportsOf(path).map((name) => ({ path, name })));
  const lost = all.filter((each) => !moves.exported(each) && !moves.advice(each));
  const homesOf = (name) => [...today.keys()].filter((path) => exportsToday(path).includes(name));

  expect(all).toContainEqual({ path: 'src/auth/slice.ts', name: 'loginRequested' });
  expect(lost.map(({ path, name }) => `${path}#${name} (found in: ${homesOf(name)})`)).toEqual([]);
});

test('every entry leads to something that is there', () => {
  const exports = Object.entries(MOVES.exports).flatMap(([path, names]) =>
    Object.keys(names).map((name) => ({ path, name })),
  );
  const { file, exported } = follow(MOVES, new Map(), today);
  expect(Object.values(MOVES.files).filter((path) => !file(path))).toEqual([]);
  expect(exports.filter((each) => !exported(each))).toEqual([]);
});
