import { ask, closeWire, type DriverOptions, type Opening, type Wire } from './driver.ts';
import { logIn, together } from './log-in.ts';
import { parametersOf } from './parameters.ts';
import { addressesOf, nameOf, type Server, serversOf } from './servers.ts';

/** Gives the values of `target_session_attrs` that a session satisfies. */
const ATTRIBUTES = `select concat_ws(' and ',
  case when pg_is_in_recovery() then 'standby' else 'primary' end,
  case current_setting('transaction_read_only') when 'on' then 'read-only' else 'read-write' end)`;

/** A server that turns a client away ends libpq's search, unless it is only starting or stopping. */
const isRefusal = (error: Error) => 'severity' in error && 'code' in error && error.code !== '57P03';

/** The way from a URL to a connection, as libpq finds it. Each pool has its own. */
export class Route {
  readonly parameters: ReturnType<typeof parametersOf>;
  readonly servers: Server[];
  /** Where the last connection went. */
  reached?: Server;
  #first?: Server;
  readonly #open = new Map<Wire['socket'], string>();

  /** A route that `stays` makes all its connections to the server of its first. */
  constructor(
    url: string,
    private readonly manner = { stays: false },
  ) {
    this.parameters = parametersOf(url);
    this.servers = serversOf(this.parameters);
  }

  /** Tries this server first from now on, and cuts the connections to any other. */
  follow(server: Server): void {
    this.#first = server;
    for (const [socket, name] of this.#open) if (name !== nameOf(server)) socket.destroy();
  }

  /** Connects to the first server that suits, and runs `setUp` there. */
  async open(pool: DriverOptions, opening: Opening, setUp: string): Promise<Wire> {
    const { target_session_attrs: wanted = 'any' } = this.parameters;
    const failures = new Map<string, Error>();
    search: for (const attribute of wanted === 'prefer-standby' ? ['standby', 'any'] : [wanted]) {
      for await (const server of this.#candidates(failures)) {
        try {
          return await this.#try(server, attribute, pool, opening, setUp);
        } catch (error) {
          failures.set(nameOf(server), error as Error);
          if (opening.aborted || isRefusal(error as Error)) break search;
        }
      }
    }
    const named = [...failures].map(([name, { message }]) =>
      message.includes(name) ? message : `${name}: ${message}`,
    );
    throw together([...failures.values()], failures.size > 1 ? named : undefined);
  }

  async *#candidates(failures: Map<string, Error>): AsyncGenerator<Server> {
    if (this.manner.stays && this.reached) {
      yield this.reached;
      return;
    }
    const first = this.#first;
    if (first) yield first;
    for (const server of this.#ordered(this.servers)) {
      const addresses = await addressesOf(server).catch((error: Error): Server[] => {
        failures.set(server.host, error);
        return [];
      });
      yield* this.#ordered(addresses).filter((address) => !first || nameOf(address) !== nameOf(first));
    }
  }

  #ordered(servers: Server[]): Server[] {
    if (this.parameters.load_balance_hosts !== 'random') return servers;
    const lots = servers.map((server) => ({ server, lot: Math.random() }));
    return lots.sort((a, b) => a.lot - b.lot).map(({ server }) => server);
  }

  async #try(server: Server, attribute: string, pool: DriverOptions, opening: Opening, setUp: string): Promise<Wire> {
    const wire = await logIn(server, this.parameters, pool, opening);
    const answer = ask(wire, `${setUp}; ${ATTRIBUTES}`, opening, Number(pool.connect_timeout));
    answer.catch(() => wire.socket.destroy());
    const attributes = await answer;
    if (attribute !== 'any' && !attributes.includes(attribute)) {
      await closeWire(wire);
      throw new Error(`the server is ${attributes}, but target_session_attrs is ${attribute}`);
    }
    for (const socket of this.#open.keys()) if (socket.closed) this.#open.delete(socket);
    this.#open.set(wire.socket, nameOf(server));
    this.reached = server;
    return wire;
  }
}
