import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { hydrateRoot } from 'react-dom/client';

/**
 * React hydrates only the very HTML that the build wrote, and extensions get there first. So what
 * a password manager has added steps out for a moment. scripts/pages.ts marks all the rest.
 */
export function hydrate(root: HTMLElement, page: ReactNode) {
  const form = root.querySelector('form');
  const focused = document.activeElement;
  const strangers = [...root.querySelectorAll('[data-built] > :not([data-built])')].map((node) => {
    const place = new Comment();
    node.replaceWith(place);
    return { node, place };
  });

  // At once, or an extension could add them again in between.
  flushSync(() => hydrateRoot(root, page, { onRecoverableError: console.warn }));
  for (const { node, place } of strangers) place.replaceWith(node);

  const fresh = root.querySelector('form');
  if (form && fresh && fresh !== form) carryOver(form, fresh, focused);
}

/** After a greater change, such as a translation, React has drawn the page anew. */
function carryOver(old: HTMLFormElement, fresh: HTMLFormElement, focused: Element | null) {
  const fieldsOf = (form: HTMLFormElement, name = '') =>
    [...form.querySelectorAll<HTMLInputElement>('[name]')].filter(
      (field) => !name || field.name === name,
    );
  for (const field of fieldsOf(fresh)) {
    const before = fieldsOf(old, field.name)[fieldsOf(fresh, field.name).indexOf(field)];
    if (!before) continue;
    field.value = before.value;
    field.checked = before.checked;
    if (before === focused) field.focus();
  }
  if (old.hasAttribute('data-submitted')) fresh.requestSubmit();
}
