import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  description: ReactNode;
  /** Escape was pressed. */
  onCancel: () => void;
  /** Buttons. The first one gets the focus. */
  children: ReactNode;
}

/** Open while it is rendered. The browser traps the focus, and returns it afterwards. */
export function Dialog({ title, description, onCancel, children }: Props) {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      role="alertdialog"
      className="card narrow"
      aria-labelledby={`${id}title`}
      aria-describedby={`${id}description`}
      onCancel={onCancel}
    >
      <h2 id={`${id}title`}>{title}</h2>
      <p id={`${id}description`}>{description}</p>
      <div className="row">{children}</div>
    </dialog>
  );
}
