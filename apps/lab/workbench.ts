import { Bench, type BenchState, type BenchTerminal, Deployment, type Move, Problem } from '../server/index.ts';
import type { Controls, KnownMove } from './controls.ts';
import type { LabNetwork } from './networks.ts';

interface Opened {
  at: string;
  deployments: Deployment[];
  idle: Controls[];
}

function shown(controls: Controls): BenchTerminal {
  const { member, name, state } = controls.user.player;
  const { network, area } = state;
  return { subscriber: member.subscriber, name, home: member.network, network, area, ...controls.display() };
}

/** The terminals that the console's lab view operates. The nodes get this object before any terminal exists. */
export class Workbench extends Bench {
  #opened?: Opened;

  open(networks: LabNetwork[], idle: Controls[]): void {
    const deployments = networks.map(({ node }) => node.app.get(Deployment));
    this.#opened = { at: new Date().toISOString(), deployments, idle };
  }

  state(): BenchState {
    const { at, deployments, idle } = this.#parts;
    const networks = deployments.map(({ config: { network, kind, areas }, url }) => ({
      network,
      kind,
      url,
      areas: areas.map(({ id }) => id),
    }));
    return { opened: at, networks, terminals: idle.map(shown) };
  }

  work(subscriber: string, move: Move): BenchTerminal {
    const controls = this.#controls(subscriber);
    const reason = controls.press(this.#known(move, shown(controls)));
    if (reason !== undefined) throw new Problem(409, `${controls.user.name} cannot: ${reason}`);
    return shown(controls);
  }

  databases() {
    return new Map(this.#parts.deployments.map(({ config, database }) => [config.network, database]));
  }

  get #parts(): Opened {
    if (!this.#opened) throw new Problem(503, 'The lab is still starting');
    return this.#opened;
  }

  #controls(subscriber: string): Controls {
    const found = this.#parts.idle.find(({ user }) => user.player.member.subscriber === subscriber);
    if (!found) throw new Problem(404, `${subscriber} is not one of the lab's idle terminals`);
    return found;
  }

  #known(move: Move, { kind }: BenchTerminal): KnownMove {
    if (move.action === 'call') return { ...move, to: this.#controls(move.to).user.player.member };
    if (move.action !== 'register') return move;
    const place = this.state().networks.find((each) => each.network === move.network && each.kind === kind);
    if (place?.areas.includes(move.area)) return move;
    throw new Problem(400, `The lab has no ${kind.toUpperCase()} network ${move.network} with an area ${move.area}`);
  }
}
