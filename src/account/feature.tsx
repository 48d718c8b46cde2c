import type { AuthBackend } from '../backends/types';
import type { Feature } from '../common/feature';
import { OnDemand } from '../common/OnDemand';
import type * as GuestViews from './guestViews';
import { canUsePasskeys } from './passkeys/canUsePasskeys';
import { ForgotLink } from './recovery/ForgotLink';
import { accountSlice } from './slice';

const when = (backend: AuthBackend) => backend.capabilities.account;

const loadAccountPage = () => import('./page/AccountPage');
const loadPasskeyLogin = () => import('./passkeys/PasskeyLogin');
const guestView = (name: keyof typeof GuestViews) => (
  <OnDemand load={async () => (await import('./guestViews'))[name]} />
);

export const accountFeature: Feature = {
  slice: accountSlice,
  routes: [
    {
      path: '/account',
      access: 'private',
      when,
      link: { label: 'Account' },
      element: <OnDemand load={loadAccountPage} />,
      loginParts: {
        help: <ForgotLink />,
        otherWays: canUsePasskeys() && <OnDemand load={loadPasskeyLogin} ifFailed={null} />,
        enterCode: guestView('codeStep'),
        verifyEmail: guestView('verifyEmailStep'),
      },
    },
    // Mails link to these, so they are open to users as well as guests.
    { path: '/forgot-password', access: 'passage', when, element: guestView('forgotPassword') },
    { path: '/reset-password', access: 'passage', when, element: guestView('resetPassword') },
    { path: '/verify-email', access: 'passage', when, element: guestView('verifyEmail') },
    { path: '/undo-email-change', access: 'passage', when, element: guestView('undoEmailChange') },
  ],
};
