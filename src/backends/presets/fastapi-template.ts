import { restBackend } from '../rest';
import { fastapi } from './fastapi';

/** The Full Stack FastAPI Template. */
export default restBackend({
  ...fastapi,
  loginField: 'email',
  paths: { login: '/api/v1/login/access-token', profile: '/api/v1/users/me' },
});
