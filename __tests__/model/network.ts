import { ApiError } from '../../src/backends/errors';

const OUTAGES = {
  offline: new ApiError('unreachable', 'Offline.'),
  serverError: new ApiError('unavailable', 'Down.', { status: 502 }),
  rateLimit: new ApiError('rateLimited', 'Wait.', { status: 429, retryAfter: 5 }),
};
const PROMPT = { there: 5, back: 5, lost: null };

/** Gives each tab an AuthBackend whose requests take the next of the schedule's `fates`. */
export function createNetwork(scheduler, server, setup, log) {
  const usesCookie = setup.kind !== 'stored';
  const network = { outage: null, cookie: undefined, fates: [] };

  /** An abort does not stop a request from arriving. It only stops its reply from being heard. */
  function exchange(tab, name, signal, handle, onHeard = () => {}) {
    const [sentAt, sentCookie] = [scheduler.now, network.cookie];
    // The browser applies a frozen tab's cookies at once, so they cannot overwrite later ones.
    const isOutdated = () => tab.awakeSince > sentAt && network.cookie !== sentCookie;
    const { there, back, lost } = network.fates.shift() ?? PROMPT;
    log(tab, `sends ${name}`);

    return new Promise((resolve, reject) => {
      function arrive() {
        let settle;
        try {
          if (network.outage) throw OUTAGES[network.outage];
          const reply = handle();
          settle = () => resolve(onHeard(reply, isOutdated()) ?? reply);
          log(null, `answers ${name}: ${reply?.credential ?? 'ok'}`);
        } catch (error) {
          settle = () => reject(error);
          log(null, `answers ${name}: ${error.code}`);
        }
        if (lost === 'reply') return;
        scheduler.after(back, tab, () => signal.aborted || (log(tab, `hears ${name}`), settle()));
      }
      if (lost !== 'request') scheduler.after(there, null, arrive);
    });
  }

  function backendFor(tab) {
    function receive({ credential, ...grant }, isOutdated) {
      server.find(credential).firstHeard ??= { tab, at: scheduler.now };
      if (!usesCookie) return { credential, ...grant };
      if (!isOutdated) network.cookie = credential;
      return grant;
    }

    function refresh(stored, signal) {
      const credential = usesCookie ? network.cookie : stored;
      const spending = { tab, signal, sentAt: scheduler.now };
      server.find(credential)?.spendings.push(spending);
      const reply = exchange(
        tab,
        `refresh ${credential}`,
        signal,
        () => server.refresh(credential),
        receive,
      );
      const heard = () => (spending.heardAt = scheduler.now);
      reply.then(heard, heard);
      return reply;
    }

    return {
      capabilities: { loginField: 'username', credential: usesCookie ? 'cookie' : 'stored' },
      apiUrl: '',
      authorization: (token) => token,
      isTokenRefused: ({ status }) => status === 401,
      refresh,
      restore: usesCookie
        ? async (signal) => network.cookie && refresh(undefined, signal)
        : undefined,

      login({ username, password, rememberMe }, signal) {
        const [replaced, sentAt] = [network.cookie, scheduler.now];
        const handle = () => {
          if (password !== 'right') throw new ApiError('refused', 'Wrong.', { status: 401 });
          return server.login(username, replaced, sentAt, usesCookie && rememberMe === false);
        };
        return exchange(tab, `login ${username}`, signal, handle, receive);
      },

      logout(stored, signal) {
        const credential = usesCookie ? network.cookie : stored;
        const clearCookie = (_, isOutdated) => void (isOutdated || (network.cookie = undefined));
        return exchange(
          tab,
          `logout ${credential}`,
          signal,
          () => server.logout(credential),
          clearCookie,
        );
      },
    };
  }

  const senderFor =
    (tab) =>
    ({ headers, json }, signal) =>
      exchange(tab, 'data', signal, () => ({ body: server.data(headers.authorization, json) }));

  return Object.assign(network, { backendFor, senderFor });
}
