import { createAction, createReducer } from '@reduxjs/toolkit';

export const itemAdded = createAction('cart/itemAdded');
export const cart = createReducer(0, (on) => on.addCase(itemAdded, (count) => count + 1));

export const themeToggled = createAction('theme/toggled');
export const theme = createReducer('light', (on) =>
  on.addCase(themeToggled, (name) => (name === 'light' ? 'dark' : 'light')),
);
