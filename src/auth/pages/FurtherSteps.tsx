import { use, useState, type ReactNode } from 'react';
import { useApp } from '../../common/appContext';
import { useAppSelector } from '../../common/state';
import { HasNavigated } from '../../ui/Page';
import { selectAuthStatus } from '../selectors';

export const useLoginParts = () => useApp().routes.find((route) => route.loginParts)?.loginParts;

/** Shows the step that the server asked for, such as a code, in place of the page inside it. */
export function FurtherSteps({ children }: { children: ReactNode }) {
  const parts = useLoginParts();
  const status = useAppSelector(selectAuthStatus);
  const step = status === 'enterCode' || status === 'verifyEmail' ? parts?.[status] : undefined;

  // To the user, going to a step and back is navigation, so the focus has to follow.
  const [swapped, setSwapped] = useState(false);
  if (step && !swapped) setSwapped(true);

  return <HasNavigated value={use(HasNavigated) || swapped}>{step ?? children}</HasNavigated>;
}
