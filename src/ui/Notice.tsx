import type { ReactNode } from 'react';

interface Props {
  action?: { label: string; onClick: () => void };
  children: ReactNode;
}

/** News that needs no haste. Render it inside a live region that is already on the page. */
export function Notice({ action, children }: Props) {
  return (
    <div className="message info">
      <span>{children}</span>
      {action && <button onClick={action.onClick}>{action.label}</button>}
    </div>
  );
}
