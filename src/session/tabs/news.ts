import type { Failure } from '../../backends/errors';
import type { Platform } from '../../platform/platform';
import type { LapseReason, User } from '../state/slice';

export interface TokenNews {
  loginId: string;
  user: User;
  token: string;
  lifetime: number;
  /** When it arrived, by the device's clock: a frozen tab reads its messages late. */
  wallTime: number;
}

export interface OutageNews {
  loginId: string;
  failure: Failure;
}

export interface LapseNews {
  loginId: string;
  reason: LapseReason;
}

export type News = ReturnType<typeof createNews>;

/** What tabs tell each other but never store. None of it can start or end a login. */
export function createNews({ openTopic }: Platform) {
  return {
    token: openTopic<TokenNews>('token'),
    outage: openTopic<OutageNews>('outage'),
    lapse: openTopic<LapseNews>('lapse'),
  };
}
