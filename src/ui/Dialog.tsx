import { useId, type ReactNode } from 'react';
import { useModal } from './useModal';

interface Props {
  title: string;
  description: ReactNode;
  /** Escape was pressed. */
  onCancel: () => void;
  /** Buttons. The first one gets the focus. */
  children: ReactNode;
}

/** A question that interrupts the user. It is open while it is rendered. */
export function Dialog({ title, description, onCancel, children }: Props) {
  const id = useId();
  const ref = useModal();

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
