import type { BaseQueryFn } from '@reduxjs/toolkit/query';
import type { ThunkExtra } from '../common/state';
import {
  authorizedRequest,
  toFailure,
  toPromise,
  type Failure,
  type HttpRequest,
} from '../session';

/** `body` and `params` are RTK Query's usual names. The body is sent as JSON. */
export interface QueryRequest extends HttpRequest {
  body?: unknown;
  params?: Record<string, string | number | boolean | undefined>;
}

/** RTK Query's `baseQuery`, by way of `authorizedRequest`. An endpoint's `error` is a `Failure`. */
export const authorizedBaseQuery: BaseQueryFn<string | QueryRequest, unknown, Failure> = async (
  query,
  { extra, signal },
) => {
  const request = toRequest(typeof query === 'string' ? { url: query } : query);
  const { run } = extra as ThunkExtra;
  try {
    return { data: await toPromise(run, () => authorizedRequest(request), signal) };
  } catch (error) {
    return { error: signal.aborted ? { message: 'Cancelled.' } : toFailure(error) };
  }
};

function toRequest({ url, params = {}, body, json = body, ...rest }: QueryRequest): HttpRequest {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined) search.set(name, String(value));
  }
  const query = search.size ? `${url.includes('?') ? '&' : '?'}${search}` : '';
  return { ...rest, url: url + query, json };
}
