import { createAuth } from 'saga-auth-core';
import { simplejwt } from 'saga-auth-core/backends';

export const API_URL: string = import.meta.env.VITE_API_URL ?? 'http://127.0.0.1:8000';
export const auth = createAuth({ backend: simplejwt({ url: API_URL }) });

export interface Me {
  email: string;
}
