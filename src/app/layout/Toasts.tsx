import { useEffect } from 'react';
import { useAppDispatch, useAppSelector } from '../../common/state';
import { selectToasts, toastDismissed, type Toast } from '../../common/toasts';

const SUCCESS_SHOWN_FOR = 6000;

export function Toasts() {
  const toasts = useAppSelector(selectToasts);
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((toast) => (
        <ToastMessage key={toast.text} {...toast} />
      ))}
    </div>
  );
}

function ToastMessage({ kind, text }: Toast) {
  const dispatch = useAppDispatch();

  // An error stays until it is dismissed: it may be all that tells of a lost change.
  useEffect(() => {
    if (kind === 'error') return;
    const timer = setTimeout(() => dispatch(toastDismissed(text)), SUCCESS_SHOWN_FOR);
    return () => clearTimeout(timer);
  }, [dispatch, kind, text]);

  return (
    <div className={`message ${kind}`}>
      <span role={kind === 'error' ? 'alert' : undefined}>{text}</span>
      <button onClick={() => dispatch(toastDismissed(text))}>Dismiss</button>
    </div>
  );
}
