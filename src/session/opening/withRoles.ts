import { readRoles } from '../../backends/roles';
import type { Grant } from '../../backends/types';
import type { User } from '../state/slice';
import { decodeClaims } from './token';

/** The access token comes first: it is what an API goes by. */
export function withRoles(user: User, { token, profile }: Grant, claim?: string): User {
  const roles = readRoles(decodeClaims(token), claim) ?? readRoles(profile, claim);
  return roles ? { ...user, roles } : user;
}
