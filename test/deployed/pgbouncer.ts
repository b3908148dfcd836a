import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { freePort } from '../support/port.ts';
import { PGBOUNCER } from '../support/prerequisites.ts';
import { serverFolder } from '../support/system-postgres.ts';
import { until } from '../support/until.ts';

/** Call it at the top of a suite. It returns a function that puts PgBouncer before a database, and gives its URL. */
export function usePgBouncer() {
  const stops = [];
  afterAll(() => Promise.all(stops.map((stop) => stop())));

  return async (database, settings = '') => {
    const [{ folder, account, write, remove }, port] = [await serverFolder(), await freePort()];
    const url = new URL(database);
    write('users', `"${url.username}" "${url.password}"\n`);
    const own = [`listen_port = ${port}`, 'listen_addr = 127.0.0.1', 'unix_socket_dir =', 'auth_file = users'];
    const target = `* = host=${url.hostname} port=${url.port}`;
    write('pgbouncer.ini', ['[databases]', target, '[pgbouncer]', ...own, settings, ''].join('\n'));
    const child = spawn(PGBOUNCER, ['pgbouncer.ini'], { ...account, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
    const exited = once(child, 'exit');
    stops.push(() => (child.kill('SIGKILL'), exited.then(remove)));
    let log = '';
    child.stderr.on('data', (text) => (log += text));
    await until(() => expect(log).toContain('process up') ?? true);
    return Object.assign(url, { port, search: '' }).href;
  };
}
