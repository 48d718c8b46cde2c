import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { waitFor } from '../../../support/server';

/** Starts a program in a group of its own, so that stopping it stops all that it has started. */
export async function startProgram(command, args, env = {}) {
  const child = spawn(command, args, { detached: true, env: { ...process.env, ...env } });
  await once(child, 'spawn').catch((cause) => {
    throw new Error(`Cannot start ${command}. See docs/guarantees.md for what to install.`, {
      cause,
    });
  });
  const exited = once(child, 'exit');
  const hasExited = () => child.exitCode !== null || child.signalCode !== null;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  return {
    prints: (pattern) =>
      waitFor(() => {
        if (hasExited()) throw new Error(`${command} exited: ${output}`);
        return pattern.exec(output)?.[1];
      }, `${command} to start`),

    async stop(signal = 'SIGKILL') {
      if (!hasExited()) process.kill(-child.pid, signal);
      await exited;
    },
  };
}
