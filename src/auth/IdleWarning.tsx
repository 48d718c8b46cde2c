import { useApp } from '../common/appContext';
import { useAppDispatch, useAppSelector } from '../common/state';
import { Countdown } from '../ui/Countdown';
import { Dialog } from '../ui/Dialog';
import { selectIdleDeadline } from './selectors';
import { logoutRequested, stayRequested } from './slice';

export function IdleWarning() {
  const dispatch = useAppDispatch();
  const { now } = useApp();
  const deadline = useAppSelector(selectIdleDeadline);
  if (deadline === undefined) return null;

  const stay = () => dispatch(stayRequested());
  return (
    <Dialog
      title="Are you still there?"
      description={
        <>
          To protect your account, you will be logged out in{' '}
          <Countdown deadline={deadline} now={now} />.
        </>
      }
      onCancel={stay}
    >
      <button className="primary" onClick={stay}>
        Stay signed in
      </button>
      <button onClick={() => dispatch(logoutRequested())}>Log out now</button>
    </Dialog>
  );
}
