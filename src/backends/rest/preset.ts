/** Everything that differs between REST back ends. Fields may be nested: `user.token`. */
export interface Preset {
  loginField: 'email' | 'username';
  /** The word before the token in the Authorization header. */
  scheme: string;
  /** Relative to AUTH_URL. A setting can replace each, or remove it with `none`. */
  paths: { login: string; refresh?: string; logout?: string; profile?: string };

  login: { encoding: 'json' | 'form'; fields: Record<'username' | 'password', string> };
  register?: { path: string; fields: Record<'name' | 'username' | 'password', string> };
  profileMethod?: 'GET' | 'POST';

  /**
   * What the refresh and logout endpoints are shown. If there is no refresh path, or the login
   * brings no refresh token, the access token is used until it ends.
   */
  refresh:
    | { by: 'body'; /** In requests and replies alike. */ field: string }
    | { by: 'cookie' }
    | { by: 'accessToken' }
    | { by: 'none' };

  /** Where login, refresh and profile replies hold things. */
  reply: {
    token: string;
    expiresIn?: string;
    /** The user's details, if they are not the profile reply as a whole. */
    user?: string;
    /** For tokens that do not say whom they are for. */
    userId?: string;
  };

  statuses: {
    wrongPassword: number[];
    /** From any endpoint, for an access token that has expired or is not valid. */
    tokenRefused: number[];
    /** From the refresh, logout and profile endpoints, for a login that is over. */
    loginEnded: number[];
  };
  /** Whether the API refuses with an empty body. If not, such a reply is taken for a proxy's. */
  emptyRefusals?: boolean;
}
