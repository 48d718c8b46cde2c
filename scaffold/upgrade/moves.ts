// Where the template's files and exports have gone. Keep every entry: a project may be of any age.
// When something moves a second time, add an entry from its present place.

export interface Moves {
  /** The owner's edits follow a file, even if a stub that re-exports it stays behind. */
  files: Record<string, string>;
  /** By the module that had it: `'path'`, or `'path#newName'`. */
  exports: Record<string, Record<string, string>>;
  /** By `path` or `path#name`: what to tell an owner who still imports it. */
  removed: Record<string, string>;
}

export const MOVES: Moves = {
  files: {
    'src/account/shared/RequestForm.tsx': 'src/common/RequestForm.tsx',
    'src/account/shared/authUrl.ts': 'src/account/api/authUrl.ts',
    'src/account/shared/guestApi.ts': 'src/account/api/guestApi.ts',
    'src/account/shared/logOutAndSay.ts': 'src/account/api/logOutAndSay.ts',
    'src/account/shared/userApi.ts': 'src/account/api/userApi.ts',
  },
  exports: {},
  removed: {},
};
