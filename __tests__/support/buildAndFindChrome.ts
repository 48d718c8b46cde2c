import { findOrInstallChrome } from '../../scripts/chrome';
import buildIfStale from './build';

export default function buildAndFindChrome() {
  buildIfStale();
  process.env.CHROME_PATH = findOrInstallChrome();
}
