import type { Feature } from '../../common/feature';
import { HomePage } from './HomePage';

export const homeFeature: Feature = {
  // Never on demand: a logout lands here, also offline.
  routes: [{ path: '/', access: 'public', element: <HomePage /> }],
};
