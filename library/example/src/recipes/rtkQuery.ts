import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { API_URL, auth, type Me } from '../auth';

export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: API_URL, fetchFn: auth.fetch }),
  endpoints: (build) => ({ me: build.query<Me, void>({ query: () => '/api/me/' }) }),
});
