import type { ReactNode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';

/** The login page arrives ready-made. Hydrating it keeps whatever has been typed into it. */
export function mount(page: ReactNode, root: HTMLElement, { keepHtml }: { keepHtml: boolean }) {
  if (keepHtml && root.firstElementChild) {
    hydrateRoot(root, page);
  } else {
    root.replaceChildren();
    createRoot(root).render(page);
  }
}
