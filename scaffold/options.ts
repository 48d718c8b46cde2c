import type { BackendName } from '../src/settings';

/** What the owner chose. The same template and options always give the same project. */
export interface Options {
  name: string;
  backend: BackendName;
  example: boolean;
}
