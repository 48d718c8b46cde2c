import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { hydrate } from './hydrate';
import { tolerateTranslators } from './translators';

/** The login page arrives ready-made. Hydrating it keeps whatever has been typed into it. */
export function mount(page: ReactNode, root: HTMLElement, { keepHtml }: { keepHtml: boolean }) {
  tolerateTranslators(root);
  if (keepHtml && root.firstElementChild) {
    hydrate(root, page);
  } else {
    root.replaceChildren();
    createRoot(root).render(page);
  }
}
