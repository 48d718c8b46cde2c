import { fastapi } from './fastapi';
import { fastapiTemplate } from './fastapi-template';
import { laravel } from './laravel';
import { lexik } from './lexik';
import { lexikCookie } from './lexik-cookie';
import { realworld } from './realworld';
import { simplejwt } from './simplejwt';

/** For the server, which checks AUTH_PRESET against them. A browser loads only its own. */
export const PRESETS = {
  lexik,
  'lexik-cookie': lexikCookie,
  simplejwt,
  fastapi,
  'fastapi-template': fastapiTemplate,
  laravel,
  realworld,
};
