import { useLayoutEffect, useRef } from 'react';

/** A ref that keeps a `<dialog>` open while it is rendered. The browser traps and returns focus. */
export function useModal() {
  const ref = useRef<HTMLDialogElement>(null);
  // A layout effect, because focus returns only if the dialog closes before it leaves the page.
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return ref;
}
