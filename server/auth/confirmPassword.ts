import type { FastifyRequest } from 'fastify';
import { parse } from '../http/input';
import { callAuth } from './call';
import { password } from './fields';
import type { Services } from './services';

/** The start of every sensitive change: a session, and its user's password in the body. */
export async function confirmPassword(
  request: FastifyRequest,
  { auth, sessions, throttle }: Services,
) {
  const { user } = await sessions.require(request);
  const body = parse(request.body, { password });
  await throttle.guess('password', request, user.email, () =>
    callAuth(request, (input) => auth.api.verifyPassword({ ...input, body })),
  );
  return { user, body };
}
