/** Something that whoever runs the server must put right. The message says how. */
export class SetupError extends Error {}

export function exitWith(error: unknown): never {
  console.error(error instanceof SetupError ? error.message : error);
  process.exit(1);
}

/** The `code` of an error from Node.js or a database driver. */
export function codeOf(error: unknown) {
  return String((error as { code?: string } | undefined)?.code ?? '');
}
