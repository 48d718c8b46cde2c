const encode = (data: object) => Buffer.from(JSON.stringify(data)).toString('base64url');

/** An unsigned JWT that the app can decode. Set a claim to `undefined` to leave it out. */
export function makeToken(claims: Record<string, unknown> = {}) {
  const iat = Math.floor(Date.now() / 1000);
  const payload = { sub: '1', username: 'ada@example.test', iat, exp: iat + 300, ...claims };
  return `${encode({ alg: 'none' })}.${encode(payload)}.`;
}
