import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { RootState } from './state';

export interface Toast {
  kind: 'success' | 'error';
  /** Also its identity: the same text is shown once. */
  text: string;
}

declare module './state' {
  interface RootState {
    toasts: Toast[];
  }
}

const MOST_AT_ONCE = 3;
const without = (toasts: Toast[], text: string) => toasts.filter((toast) => toast.text !== text);

export const toastsSlice = createSlice({
  name: 'toasts',
  initialState: [] as Toast[],
  reducers: {
    toastShown: (toasts, { payload }: PayloadAction<Toast>) =>
      [...without(toasts, payload.text), payload].slice(-MOST_AT_ONCE),
    toastDismissed: (toasts, { payload }: PayloadAction<string>) => without(toasts, payload),
  },
});

export const { toastShown, toastDismissed } = toastsSlice.actions;
export const selectToasts = (state: RootState) => state.toasts;
