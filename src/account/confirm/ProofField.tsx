import { useEffect, useRef, useState } from 'react';
import { selectUser } from '../../auth/selectors';
import { useAppDispatch, useAppSelector } from '../../common/state';
import { useRequest } from '../../common/useRequest';
import { FailureAlert } from '../../ui/FailureAlert';
import { PasswordField } from '../../ui/PasswordField';
import { canUsePasskeys } from '../passkeys/canUsePasskeys';
import { SavedLogin } from '../SavedLogin';
import { selectOverview } from '../slice';
import { CodeField } from '../twoFactor/CodeField';
import { codeRequested } from './sagas';

export type Way = 'password' | 'passkey' | 'mailedCode';

/** The field for one way of confirming, and buttons for the others. */
export function ProofField({ way, onChange }: { way: Way; onChange: (way: Way) => void }) {
  const dispatch = useAppDispatch();
  const email = useAppSelector(selectUser)?.username;
  const hasPasskey = Boolean(useAppSelector(selectOverview)?.passkeys.length) && canUsePasskeys();
  const { busy, failure } = useRequest('mailCode');

  // The button that was pressed may be gone, so the focus goes to what took its place.
  const shown = useRef<HTMLDivElement>(null);
  const [switches, setSwitches] = useState(0);
  useEffect(() => {
    if (switches > 0) shown.current?.querySelector<HTMLElement>('input, p')?.focus();
  }, [switches]);

  const offer = (other: Way, label: string) => (
    <button
      type="button"
      className="quiet"
      onClick={() => {
        if (other === 'mailedCode') dispatch(codeRequested());
        onChange(other);
        setSwitches(switches + 1);
      }}
    >
      {label}
    </button>
  );

  return (
    <div className="proof" role="group" aria-label="Confirm it’s you">
      <SavedLogin email={email} />
      <div ref={shown}>
        {way === 'password' && (
          <PasswordField label="Current password" autoComplete="current-password" />
        )}
        {way === 'mailedCode' && (
          <CodeField
            name="mailedCode"
            hint={failure ? undefined : `${busy ? 'Sending' : 'We sent'} 6 digits to ${email}.`}
          />
        )}
        {way === 'passkey' && <p tabIndex={-1}>Your browser will ask for your passkey.</p>}
      </div>
      {way === 'mailedCode' && failure && <FailureAlert failure={failure} />}
      <div className="row">
        {way !== 'password' && offer('password', 'Use my password')}
        {way !== 'passkey' && hasPasskey && offer('passkey', 'Use a passkey')}
        {offer('mailedCode', way === 'mailedCode' ? 'Send another code' : 'Email me a code')}
      </div>
    </div>
  );
}
