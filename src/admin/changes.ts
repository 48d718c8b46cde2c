export interface Change {
  label: string;
  warning: string;
  request: { path: string; role?: string; done: string };
}

/** What an admin can do to a user. */
export const CHANGES = {
  promote: {
    label: 'Make admin',
    warning: 'They will be able to manage every account, yours too.',
    request: { path: '/set-role', role: 'admin', done: 'They are now an admin.' },
  },
  demote: {
    label: 'Remove admin role',
    warning: 'They lose these pages at once.',
    request: { path: '/set-role', role: 'user', done: 'They are no longer an admin.' },
  },
  disable: {
    label: 'Disable',
    warning: 'This logs them out and keeps them out. Their data stays.',
    request: { path: '/disable', done: 'The account is disabled.' },
  },
  enable: {
    label: 'Enable',
    warning: 'They will be able to log in again.',
    request: { path: '/enable', done: 'The account is enabled.' },
  },
  endLogins: {
    label: 'End logins',
    warning: 'They will have to log in again everywhere.',
    request: { path: '/end-logins', done: 'Their logins are ended.' },
  },
  resetTwoFactor: {
    label: 'Reset two-factor',
    warning: 'Be sure who is asking: their password alone will then be enough.',
    request: { path: '/reset-two-factor', done: 'Their two-factor is off.' },
  },
} satisfies Record<string, Change>;
