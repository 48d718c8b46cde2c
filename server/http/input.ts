import { z } from 'zod';
import { HttpError } from './errors';

const schemas = new WeakMap<z.ZodRawShape, z.ZodType>();

/** Validates a body or a query. Fields outside `shape` are dropped. A constant shape is faster. */
export function parse<Shape extends z.ZodRawShape>(input: unknown, shape: Shape) {
  const schema = (schemas.get(shape) ??
    z.object(shape, 'Send a JSON object.')) as z.ZodObject<Shape>;
  schemas.set(shape, schema);
  // Most schemas are used once, so compiling them would cost more than it saves.
  const result = schema.safeParse(input, { jitless: true });
  if (result.success) return result.data;

  const { path = [], message = '' } = result.error.issues[0] ?? {};
  const field = String(path[0] ?? 'body').replace(/[A-Z]/g, '_$&');
  throw new HttpError(400, `INVALID_${field.toUpperCase()}`, message);
}

export const countCodePoints = (text: string) => [...text].length;

/** A database would refuse a NUL, cut the text at it, or replace half a surrogate pair. */
export const isStorable = (text: string) => !/[\0\p{Surrogate}]/u.test(text);

export const id = z.string('Say which one.').regex(/^[\w-]{1,64}$/, 'That is not a valid id.');
