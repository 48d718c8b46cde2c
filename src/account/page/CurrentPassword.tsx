import { selectUser } from '../../auth/selectors';
import { useAppSelector } from '../../common/state';
import { PasswordField } from '../../ui/PasswordField';

/** The hidden field tells a password manager whose password this is. */
export function CurrentPassword() {
  const user = useAppSelector(selectUser);
  return (
    <>
      <input hidden readOnly autoComplete="username" value={user?.username} />
      <PasswordField label="Current password" autoComplete="current-password" />
    </>
  );
}
