import { print, printName } from '../../src/recorder/print';
import { called, everyPart, named, TESTING } from '../../src/recorder/values';
import type { Ending, Recording, Value } from '../../src/recorder/values';
import { chooseConstants, keyOf } from './constants';
import { createScope } from './scope';

const METHODS = { returned: 'next', threw: 'throw', cancelled: 'return' };

function titleOf({ saga, steps, end }: Recording) {
  const name = printName(saga);
  const failed = steps.findIndex(({ answer }) => answer.how === 'threw') + 1;
  const cancelled = steps.findIndex(({ answer }) => answer.how === 'cancelled') + 1;
  if (cancelled) return `${name}: cancelled at step ${cancelled}`;
  if (end.how === 'threw') return `${name}: throws`;
  return failed ? `${name}: goes on after step ${failed} throws` : `${name}: runs to its end`;
}

function namesIn({ saga, args, steps, end }: Recording) {
  const values = [
    saga,
    ...args,
    ...steps.flatMap(({ effect, answer }) => [effect, answer.value]),
    end.value,
  ];
  return values
    .flatMap((value) => (value ? everyPart(value) : []))
    .filter((part) => part.is === 'name');
}

/** The source of a test that steps through the saga as it ran. Prettier lays it out afterwards. */
export function testFile(recording: Recording) {
  const { saga, args, steps, end } = recording;
  const scope = createScope(namesIn(recording));
  const wishes = chooseConstants(recording);
  const constants = new Map<string, { variable: string; line: string }>();

  function code(value: Value): string {
    if (value.is === 'name') return scope.use(value);
    const key = keyOf(value);
    const wish = wishes.get(key);
    if (!wish) return print(value, code);
    if (!constants.has(key)) {
      const source = print(value, code);
      const variable = scope.declare(wish);
      constants.set(key, { variable, line: `const ${variable} = ${source};` });
    }
    return constants.get(key)?.variable ?? '';
  }

  const resume = ({ how, value }: Ending = { how: 'returned' }) =>
    `saga.${METHODS[how]}(${value ? code(value) : ''})`;

  const start = `const saga = ${print(called(saga, ...args), code)};`;
  const lines = steps.map(({ effect, isTyped }, index) => {
    const yielded = `${resume(steps[index - 1]?.answer)}.value`;
    const actual = isTyped ? `${code(named('toPlain', TESTING))}(${yielded})` : yielded;
    return `expect(${actual}).toEqual(${code(effect)});`;
  });

  const last = resume(steps.at(-1)?.answer);
  // A saga is also cancelled when one of its forks throws, and then it does not throw itself.
  const value =
    !steps.some(({ answer }) => answer.how === 'cancelled') && end.value && code(end.value);
  if (!value) lines.push(`expect(${last}.done).toBe(true);`);
  else if (end.how !== 'threw')
    lines.push(`expect(${last}).toEqual({ value: ${value}, done: true });`);
  else
    lines.push(`expect(() => ${last}).toThrow(${value});`, 'expect(saga.next().done).toBe(true);');

  return [
    '// Recorded in the browser. Passwords, tokens, codes and email addresses are stand-ins.',
    '// All other data is as it was: read it before you commit it.',
    ...scope.importLines(),
    '',
    `test(${JSON.stringify(titleOf(recording))}, () => {`,
    ...[...constants.values()].map(({ line }) => line),
    start,
    '',
    ...lines,
    '});',
  ].join('\n');
}
