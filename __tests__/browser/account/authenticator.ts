import { button } from '../../support/browser';
import { openAccount, submit } from './support';

/** Gives the tab a fingerprint reader. It would pick a suggestion at once, so there are none. */
export async function addAuthenticator(page) {
  const noAutofill = () => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  };
  await page.addInitScript(noAutofill);
  await page.evaluate(noAutofill);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      ...{ protocol: 'ctap2', transport: 'internal', hasResidentKey: true },
      ...{ hasUserVerification: true, isUserVerified: true },
    },
  });
  return async () => (await cdp.send('WebAuthn.getCredentials', { authenticatorId })).credentials;
}

export async function addPasskey(page, user) {
  await openAccount(page);
  await button(page, 'Add a passkey').click();
  await submit(page, { 'Passkey name': 'Laptop', 'Current password': user.password });
  await button(page, 'Rename Laptop').waitFor();
}
