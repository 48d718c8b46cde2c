import { decodeClaims } from '../claims';
import { unpackCredential } from '../credential';
import { pickRoles } from '../roles';
import type { Grant } from '../types';

/** Roles from the latest ID token, which count where the access token names none. */
export function withIdTokenRoles<T extends Grant>(
  grant: T,
  claim?: string,
  credential?: string,
): T {
  const idToken = unpackCredential(grant.credential ?? credential)?.idToken;
  const roles = pickRoles(decodeClaims(idToken ?? ''), claim);
  return { ...grant, profile: { ...grant.profile, ...roles } };
}
