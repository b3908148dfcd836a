import type { Settings } from '#core/engine';
import type { TerminalOptions } from '../world/device.ts';

export type Kind = Settings['kind'];

export interface Person {
  name: string;
  /** `subscriber` is the identity. */
  terminal: TerminalOptions;
  home: string;
  /** The telephone number, in digits. */
  number?: string;
  /** The body of `PUT /v1/subscribers/{id}`. */
  subscription: object;
  /** Whether the network knows them before the story starts. */
  provisioned: boolean;
  /** Where they register before the story starts. Left out: the terminal is off. */
  area?: number;
}

/** Who is in a story, by the names that it gives them. */
export class Cast {
  constructor(
    readonly networks: ReadonlyMap<string, Settings>,
    readonly people: ReadonlyMap<string, Person>,
  ) {}

  person(name: string): Person {
    const person = this.people.get(name);
    if (!person) throw new RangeError(`Nobody is called ${name}`);
    return person;
  }

  /** The identity of a subscriber or a network. */
  idOf(name: string): string {
    return this.networks.get(name)?.network ?? this.person(name).terminal.subscriber;
  }

  /** The name that an identity or a telephone number has in the story; else itself, with no plus sign. */
  nameOf = (identity: string): string => {
    const plain = identity.replace(/^\+/, '').replaceAll('*', '-');
    for (const { name, terminal, number } of this.people.values()) {
      if (plain === terminal.subscriber || plain === number) return name;
    }
    return [...this.networks].find(([, { network }]) => network === plain)?.[0] ?? plain;
  };

  /** The kind of each network, and every name, as a ladder takes them. */
  get labels(): { kinds: Record<string, Kind>; names: Record<string, string> } {
    const names = [...this.networks.keys(), ...this.people.keys()];
    return {
      kinds: Object.fromEntries([...this.networks.values()].map(({ network, kind }) => [network, kind])),
      names: Object.fromEntries(names.map((name) => [this.idOf(name), name])),
    };
  }
}
