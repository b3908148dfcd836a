import type { Options } from 'postgres';
import { isLibpqs } from './parameters.ts';
import type { Route } from './route.ts';

export type Settings = Options<Record<string, never>>;

/** What the driver itself must know of a URL. It passes on the names that libpq lacks as settings of the server. */
export function poolOptions({ parameters, servers }: Route, purpose: string) {
  const { connect_timeout = '5', keepalives = '1', keepalives_idle = '0', options } = parameters;
  const others = Object.entries(parameters).filter(([name]) => !isLibpqs(name));
  const settings = {
    host: servers.map(({ host }) => host),
    port: servers.map(({ port }) => port),
    user: parameters.user,
    database: parameters.dbname,
    // libpq waits for at least 2 s, and without a limit for 0.
    connect_timeout: Number(connect_timeout) > 0 ? Math.max(Number(connect_timeout), 2) : 0,
    keep_alive: Number(keepalives) === 0 ? 0 : Math.max(Number(keepalives_idle), 0) || 10,
    channel_binding: parameters.channel_binding ?? 'prefer',
    require_auth: parameters.require_auth,
    sslnegotiation: parameters.sslnegotiation ?? 'postgres',
    // The route sees to this. Left out, the driver would read it from the environment, and refuse `any`.
    target_session_attrs: 'primary',
    connection: { application_name: parameters.application_name ?? `swmi ${purpose}`, ...(options && { options }) },
  };
  return {
    url: `postgres://?${new URLSearchParams(others as [string, string][]).toString()}`,
    settings: settings as Settings,
  };
}
