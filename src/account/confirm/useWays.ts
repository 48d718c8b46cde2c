import { useAppSelector } from '../../common/state';
import { canUsePasskeys } from '../passkeys/canUsePasskeys';
import { selectOverview } from '../slice';

export type Way = 'password' | 'passkey' | 'mailedCode';

/** The proofs that this user can give in this browser, the quickest first. */
export function useWays() {
  const { hasPassword = true, passkeys = [] } = useAppSelector(selectOverview) ?? {};
  const has = {
    password: hasPassword,
    passkey: passkeys.length > 0 && canUsePasskeys(),
    mailedCode: true,
  };
  return (Object.keys(has) as Way[]).filter((way) => has[way]);
}
