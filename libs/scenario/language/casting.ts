import { choices, type Path } from '#config';
import type { Settings } from '#core/engine';
import { fits } from '#gsm/network';
import { defaultSettings } from '#core/networks';
import { homeNetwork } from '#tetra/codec';
import { Cast, type Kind, type Person } from '../play/cast.ts';
import { kindOfSubscriber, type WrittenNetwork, type WrittenSubscriber } from './players.ts';

type Complain = (path: Path, message: string) => void;

/** The network that an identity belongs to. An IMSI that fits none of these is taken to have a two-digit MNC. */
function homeOf(id: string, networks: string[] = []): string {
  if (kindOfSubscriber(id) === 'tetra') return homeNetwork(id);
  return networks.find((network) => fits(id, network)) ?? `${id.slice(0, 3)}-${id.slice(3, 5)}`;
}

function settingsOf(written: Record<string, WrittenNetwork>, complain: Complain): Map<string, Settings> {
  const all = Object.values(written).map(({ network }) => network);
  const entries = Object.entries(written).map(([name, { peers, ...settings }], index) => {
    const { network } = settings;
    if (all.indexOf(network) < index) complain(['networks', name], `${network} has a name already`);
    const others = all.filter((other) => other !== network);
    peers?.forEach((peer, at) => {
      const path = ['networks', name, 'peers', at, 'network'];
      if (!others.includes(peer.network)) complain(path, `unknown network: ${choices(peer.network, others)}`);
    });
    return [name, { ...settings, peers: peers ?? others.map((other) => ({ network: other })) }] as const;
  });
  return new Map(entries);
}

/** What a subscriber has unless the story says otherwise. */
const defaultSubscription = (kind: Kind, index: number) =>
  kind === 'tetra'
    ? { hold: true }
    : { msisdn: String(491_700_000_001 + index), hold: true, callWaiting: { provisioned: true, active: [] } };

/** Without `networks`, each subscriber's home is a network with the default settings. */
export function castOf(
  written: { networks?: Record<string, WrittenNetwork>; subscribers: Record<string, WrittenSubscriber> },
  complain: Complain,
): Cast {
  const subscribers = Object.entries(written.subscribers);
  const implied = subscribers.map(([, { id }]) => {
    const { peers: _, ...settings } = defaultSettings(homeOf(id), kindOfSubscriber(id));
    return [settings.network, settings] as const;
  });
  const networks = settingsOf(written.networks ?? Object.fromEntries(implied), complain);
  const people = new Map<string, Person>();

  subscribers.forEach(([name, { id, provisioned, attached, area, autoAnswer, radio, ssScreening, ...keys }], index) => {
    const path = ['subscribers', name];
    const kind = kindOfSubscriber(id);
    const ofKind = [...networks.values()].filter((settings) => settings.kind === kind);
    const home = homeOf(
      id,
      ofKind.map(({ network }) => network),
    );
    const areas = ofKind.find(({ network }) => network === home)?.areas.map((each) => each.id);
    if (!areas) complain(path, `the home of ${id} is the ${kind} network ${home}, which is not under "networks"`);
    else if (area !== undefined && !areas.includes(area)) complain([...path, 'area'], `${home} has no area ${area}`);
    if (networks.has(name)) complain(path, 'a network has this name too');
    if (subscribers.findIndex(([, other]) => other.id === id) < index) complain(path, `${id} has a name already`);

    const subscription: { hold: boolean; msisdn?: string } = { ...defaultSubscription(kind, index), ...keys };
    const terminal = { kind, subscriber: id, network: home, autoAnswer, radio, ssScreening };
    const start = attached ? (area ?? areas?.[0]) : undefined;
    people.set(name, { name, terminal, home, number: subscription.msisdn, subscription, provisioned, area: start });
  });
  return new Cast(networks, people);
}
