import { browserSupportsWebAuthnAutofill } from '@simplewebauthn/browser';
import { call } from 'typed-redux-saga';
import { hostEvent, race, sleep } from '../../session';
import { sendAsGuest } from '../api/guestApi';
import { pickPasskey } from './prompts';

export const CHALLENGE_PATH = '/passkey/generate-authenticate-options';
/** The server's challenge lasts five minutes. */
const CHALLENGE_FRESH_FOR = 4 * 60_000;
const PAUSE = 3000;

const forever = () => new Promise<never>(() => {});

/** Keeps passkeys among the email field's suggestions, and returns once the user picks one. */
export function* untilAutofilled({ straightAway }: { straightAway: boolean }) {
  if (!(yield* call(browserSupportsWebAuthnAutofill))) yield* call(forever);
  if (!straightAway) yield* call(untilUserIsBack);
  while (true) {
    // Only the latest challenge counts, and another tab may have asked for one meanwhile.
    const [response, shownAgain] = yield* race([
      call(offerQuietly),
      call(hostEvent, 'shown' as const),
      call(sleep, CHALLENGE_FRESH_FOR),
    ]);
    if (response) return response;
    if (!shownAgain) yield* call(untilUserIsBack);
  }
}

function* offerQuietly() {
  try {
    const options = yield* call(sendAsGuest, CHALLENGE_PATH);
    return yield* call(pickPasskey, options, { autofill: true });
  } catch {
    // The user asked for nothing, so there is nothing to tell them.
  }
}

/** So that neither a failure nor a forgotten tab keeps asking the server for challenges. */
function* untilUserIsBack() {
  yield* call(sleep, PAUSE);
  yield* call(hostEvent, 'input' as const);
}
