/** WebAuthn needs a secure page, and a host name: it refuses an IP address such as 127.0.0.1. */
export const canUsePasskeys = () =>
  'PublicKeyCredential' in globalThis && !/^[\d.]+$|:/.test(location.hostname);
