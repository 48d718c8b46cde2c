import { loadBackend } from '../../src/backends/load';
import { describeConformance } from '../backends/support/conformance';
import { DJANGO_USER, startDjango } from './django';

describeConformance('simplejwt against Django', async () => {
  const { url, stop } = await startDjango();
  const paths = { profile: '/api/me/' };
  return {
    create: () => loadBackend({ backend: 'simplejwt', authUrl: url, paths, idleTimeout: 0 }),
    user: DJANGO_USER,
    privateUrl: `${url}/api/me/`,
    revokes: true,
    stop,
  };
});
