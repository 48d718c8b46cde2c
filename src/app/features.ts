import { accountFeature } from '../account/feature';
import { adminFeature } from '../admin/feature';
import { authFeature } from '../auth/feature';
import type { Feature } from '../common/feature';
import { emailCodeFeature } from '../emailCode/feature';
import { notesFeature } from '../notes/feature';
import { homeFeature } from './home/feature';

/** The one list that wires a feature's slice, sagas, pages and persisted fields into the app. */
// prettier-ignore
export const features: Feature[] = [
  homeFeature,
  authFeature,
  notesFeature,
  accountFeature,
  emailCodeFeature,
  adminFeature,
];
