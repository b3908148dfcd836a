import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

const INSIDE = 'SWMI_IN_NAMESPACE';
const VIRTUAL_AIR = '239.193.23.0/24';

const ip = (...args: string[]) =>
  execFileSync('ip', args, { encoding: 'utf8', env: { PATH: `${process.env.PATH}:/usr/sbin:/sbin` } });

export const isInside = () => process.env[INSIDE] !== undefined;

/** Runs this program again, with a network of its own. Its processes are its own too, so none can outlive it. */
export async function runInside(): Promise<number> {
  const user = process.getuid?.() === 0 ? [] : ['--user', '--map-current-user', '--keep-caps'];
  const namespaces = [...user, '--net', '--pid', '--mount-proc', '--kill-child'];
  const child = spawn('unshare', [...namespaces, ...process.argv], {
    stdio: 'inherit',
    env: { ...process.env, [INSIDE]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill('SIGKILL'));
  const [status] = (await once(child, 'exit')) as [number | null];
  return status ?? 1;
}

/** The virtual air is multicast, which must reach no real network. */
export function prepareNetwork(): void {
  const names = (JSON.parse(ip('-json', 'link')) as { ifname: string }[]).map(({ ifname }) => ifname);
  if (names.join() !== 'lo') throw new Error(`This network has more than lo: ${names.join(', ')}`);
  ip('link', 'set', 'lo', 'up', 'multicast', 'on');
  ip('route', 'add', VIRTUAL_AIR, 'dev', 'lo', 'src', '127.0.0.1');
}
