import { exitWith } from '../server/setupError';
import { create } from './create';
import { upgrade } from './upgrade/upgrade';

// `upgrade --from` calls this in an older package's bundle, so every release must export it.
export { create };

export async function main(root: string, [command, ...args]: string[]) {
  try {
    if (command === 'create') return console.log(await create(root, args));
    const { text, needsOwner } = await upgrade(root, args);
    console.log(text);
    if (needsOwner) process.exitCode = 1;
  } catch (error) {
    exitWith(error);
  }
}
