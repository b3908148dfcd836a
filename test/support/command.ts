import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/**
 * For a suite with many command lines: call it at the top. It returns a function like `swmi`, which runs them in
 * turn in one process. Use `swmi` for a command that needs its own environment, input or signals.
 */
export function useCommand({ cwd } = {}) {
  let child, died;
  let last = Promise.resolve();
  beforeAll(() => {
    child = fork(join(__dirname, 'run/commands.js'), { cwd, execArgv: [] });
    died = once(child, 'exit');
  });
  afterAll(() => {
    child.kill('SIGKILL');
    return died;
  });

  async function run(args) {
    child.send(args.map(String));
    const failed = died.then(([status, signal]) => {
      throw new Error(`swmi ${args.join(' ')} ended its process with ${status ?? signal}`);
    });
    const [result] = await Promise.race([once(child, 'message'), failed]);
    return result;
  }
  return (args) => (last = last.then(() => run(args)));
}
