// A secret is learnt where its place gives it away, and then replaced wherever it turns up, even in
// what was recorded before. The same secret always gets the same stand-in, so a saga still adds up.
import { decodeClaims } from '../../backends/claims';
import { called, literal, named, TESTING, type Value } from '../values';

const SECRET_NAME =
  /pass(word|phrase|code|wd)|^(pass|pwd|pin|refresh|access)$|token|secret|code|credential(?!s)|cookie|authorization|verifier|api.?key|jwt|^t?otp|otp$|uri$/i;
const HARMLESS_NAME =
  /type$|(area|bar|colou?r|country|currency|error|language|post|postal|product|status|zip).?codes?$/i;
const JWT = String.raw`eyJ[\w-]*(?:\.[\w-]*){2,4}`;
const EMAIL = String.raw`(?<![\p{L}\p{N}])[\p{L}\p{N}][\p{L}\p{N}.!$%'*+^_~-]{0,63}(?:&[\p{L}\p{N}.+_-]+)?(?:@|%40)[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*`;

const isWhole = (pattern: string, text: string) => new RegExp(`^${pattern}$`, 'u').test(text);

const standIns = new Map<string, string>();
const addresses = new Map<string, string>();
let learnt = 0;
let patterns: { anywhere: RegExp; alone: RegExp } | undefined;

export const isSecretName = (name: string) => SECRET_NAME.test(name) && !HARMLESS_NAME.test(name);

/** `name` is that of the field or the input that held it. */
export function learnSecret(name: string, found: string) {
  const secret = found.trim().replace(/^(Bearer|Basic|Token) /, '');
  if (!secret || standIns.has(secret) || isWhole(EMAIL, secret)) return;
  if (isWhole(JWT, secret) && decodeClaims(secret)) return;
  const kind = /password|token|code/i.exec(name)?.[0].toLowerCase() ?? 'secret';
  const digits = /^\d[\d ]*$/.test(secret) && secret.replaceAll(' ', '').length;
  learnt += 1;
  const standIn = digits
    ? `9${String(learnt).padStart(digits - 1, '0')}`
    : `stand-in-${kind}-${learnt}`;
  const inForm = String(new URLSearchParams({ _: secret })).slice(2);
  const inJson = JSON.stringify(secret).slice(1, -1);
  const spellings = [secret, secret.replace(/\s/g, ''), inJson, inForm, inUrl(secret)];
  for (const spelling of spellings) if (!standIns.has(spelling)) standIns.set(spelling, standIn);
  patterns = undefined;
}

/** Half a surrogate pair would make `encodeURIComponent` throw. */
const inUrl = (text: string) => encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));

/** Learns what a text carries in a query, a fragment, a form body or the claims of a JWT. */
export function learnFromText(text: string) {
  for (const [pair] of text.matchAll(/(?<=^|[?&#])[\w.-]+=[^&#\s]+/g)) {
    for (const [name, value] of new URLSearchParams(pair)) {
      if (isSecretName(name)) learnSecret(name, value);
      else if (pair.includes('%3D')) learnFromText(value);
    }
  }
  for (const [token] of text.matchAll(new RegExp(JWT, 'g'))) {
    const claims = decodeClaims(token);
    if (!claims) learnSecret('token', token);
    for (const [name, claim] of Object.entries(claims ?? {})) {
      if (isSecretName(name) && typeof claim === 'string') learnSecret(name, claim);
    }
  }
}

function compile() {
  const all = [...standIns.keys()].sort((a, b) => b.length - a.length);
  const anyOf = (secrets: string[]) =>
    secrets.map((secret) => secret.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')).join('|') || '(?!)';
  // A password such as "login" is a part of many texts that have nothing to do with it.
  const isCommon = (secret: string) => /^(.{1,5}|[a-z]{1,11})$/.test(secret);
  const rare = `${anyOf(all.filter((secret) => !isCommon(secret)))}|${JWT}|${EMAIL}`;
  const common = String.raw`(?<=^\s*|[=:"]|%3D)(?:${anyOf(all.filter(isCommon))})(?=\s*$|["&#]|%26)`;
  return { anywhere: new RegExp(rare, 'gu'), alone: new RegExp(`${rare}|${common}`, 'gu') };
}

function addressFor(found: string) {
  const address = new URLSearchParams(`_=${found.replace(/[+&]/g, inUrl)}`).get('_') ?? found;
  const key = address.toLowerCase();
  const standIn = addresses.get(key) ?? `user${addresses.size + 1}@example.test`;
  addresses.set(key, standIn);
  return found.includes('@') ? standIn : inUrl(standIn);
}

/** What `makeToken` needs to give these claims and no others. */
function claimsFor(token: string) {
  const claims = decodeClaims(token);
  const none = { sub: undefined, username: undefined, iat: undefined, exp: undefined };
  const mask = (_: string, claim: unknown) => (typeof claim === 'string' ? maskText(claim) : claim);
  return claims && { ...none, ...(JSON.parse(JSON.stringify(claims, mask)) as object) };
}

/** The very text that `makeToken` gives, for a token within a longer text. */
function unsignedToken(claims: object) {
  const encode = (data: object) =>
    btoa(String.fromCharCode(...new TextEncoder().encode(JSON.stringify(data))))
      .replaceAll('+', '-')
      .replaceAll('/', '_')
      .replaceAll('=', '');
  return `${encode({ alg: 'none' })}.${encode(claims)}.`;
}

function maskText(text: string, isKey = false): string {
  patterns ??= compile();
  return text.replace(isKey ? patterns.anywhere : patterns.alone, (found) => {
    const standIn = standIns.get(found);
    if (standIn) return standIn;
    return isWhole(JWT, found) ? unsignedToken(claimsFor(found) ?? {}) : addressFor(found);
  });
}

function toValue(data: unknown): Value {
  if (data === undefined) return named('undefined');
  if (Array.isArray(data)) return { is: 'array', items: data.map(toValue) };
  if (typeof data !== 'object' || !data) return literal(data as string | number | boolean | null);
  return { is: 'object', fields: Object.entries(data).map(([key, at]) => [key, toValue(at)]) };
}

/** All that the panel shows, and all that it saves, goes through here. */
export function mask(value: Value): Value {
  switch (value.is) {
    case 'array':
      return { ...value, items: value.items.map(mask) };
    case 'call':
      return { ...value, args: value.args.map(mask) };
    case 'object':
      return { ...value, fields: value.fields.map(([key, at]) => [maskText(key, true), mask(at)]) };
    case 'literal': {
      const text = String(value.value);
      if (typeof value.value === 'number') return literal(Number(numberFor(text)));
      if (typeof value.value !== 'string') return value;
      const claims = isWhole(JWT, text) && claimsFor(text);
      return claims
        ? called(named('makeToken', TESTING), toValue(claims))
        : literal(maskText(text));
    }
    case 'opaque':
      return { ...value, what: maskText(value.what) };
    case 'name':
      return value;
  }
}

const numberFor = (digits: string) => (/^\d{4,}$/.test(digits) && standIns.get(digits)) || digits;
