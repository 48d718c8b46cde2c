/** Tells a password manager whose password the form is about. It belongs above that field. */
export const SavedLogin = ({ email = '' }: { email?: string }) => (
  <input hidden readOnly type="email" autoComplete="username" value={email} />
);
