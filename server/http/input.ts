import { z } from 'zod';
import { HttpError } from './errors';

/** Validates a body or a query. Fields outside `shape` are dropped. */
export function parse<Shape extends z.ZodRawShape>(input: unknown, shape: Shape) {
  // The schema is used once, so compiling it would cost more than it saves.
  const result = z.object(shape, 'Send a JSON object.').safeParse(input, { jitless: true });
  if (result.success) return result.data;

  const { path = [], message = '' } = result.error.issues[0] ?? {};
  const field = String(path[0] ?? 'body').replace(/[A-Z]/g, '_$&');
  throw new HttpError(400, `INVALID_${field.toUpperCase()}`, message);
}

export const countCodePoints = (text: string) => [...text].length;

/** A database would refuse a NUL, cut the text at it, or replace half a surrogate pair. */
export const isStorable = (text: string) => !/[\0\p{Surrogate}]/u.test(text);

export const id = z.string('Say which one.').regex(/^[\w-]{1,64}$/, 'That is not a valid id.');
