import { jwtDecode } from 'jwt-decode';
import { isRecord } from './json';

/** For display only: nothing here checks the signature. `undefined` if it is not a JWT. */
export function decodeClaims(token: string) {
  try {
    const claims = jwtDecode<unknown>(token);
    return isRecord(claims) ? claims : undefined;
  } catch {
    return undefined;
  }
}
