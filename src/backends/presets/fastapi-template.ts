import { restBackend, type Preset } from '../rest';
import { fastapi } from './fastapi';

/** The Full Stack FastAPI Template. */
export const fastapiTemplate: Preset = {
  ...fastapi,
  loginField: 'email',
  paths: { login: '/api/v1/login/access-token', profile: '/api/v1/users/me' },
};

export default restBackend(fastapiTemplate);
