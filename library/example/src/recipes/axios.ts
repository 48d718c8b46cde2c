import axios from 'axios';
import { API_URL, auth } from '../auth';

export const http = axios.create({
  baseURL: API_URL,
  adapter: 'fetch',
  env: { fetch: auth.fetch },
});
