import { useState } from 'react';
import { print } from '../print';
import { mask } from '../record/secrets';
import type { Value } from '../values';

const ONE_LINE = 100;

/** Below `depth`, an object shows only its keys, and a list only its length. */
function outline(value: Value, depth: number): string {
  const whole = print(value);
  if (whole.length <= 20) return whole;
  if (value.is === 'literal') return depth > 0 ? whole : `${whole.slice(0, 18)}…'`;
  if (depth < 0 && value.is === 'call') return `${print(value.callee)}(…)`;
  if (depth < 0 && value.is === 'array') return `[${value.items.length} items]`;
  if (depth < 0 && value.is === 'object')
    return `{ ${value.fields.map(([key]) => key).join(', ')} }`;
  return print(value, (part) => outline(part, depth - 1));
}

/** A value as source code, with stand-ins for its secrets. */
export function Code({ caption, value }: { caption?: string; value: Value }) {
  const [isWhole, setWhole] = useState(false);
  const masked = mask(value);
  const whole = print(masked);
  const outlines = [whole, ...[3, 2, 1, 0].map((depth) => outline(masked, depth))];
  const brief =
    outlines.find(({ length }) => length <= ONE_LINE) ?? outlines.at(-1)?.slice(0, 2 * ONE_LINE);
  return (
    <p className={caption ? 'muted' : undefined}>
      {caption && <small>{caption} </small>}
      <code>{isWhole ? whole : brief}</code>{' '}
      {brief !== whole && (
        <button className="quiet" onClick={() => setWhole(!isWhole)}>
          {isWhole ? 'Show less' : 'Show all'}
        </button>
      )}
    </p>
  );
}
