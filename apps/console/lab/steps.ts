import type { BenchState, BenchTerminal, Move } from '../api/shapes.ts';

export const STEPS = ['Call', 'Answer', 'Hold', 'Migrate', 'Retrieve'];

export interface Step {
  /** In `STEPS`; past its end when all is done. */
  index: number;
  text: string;
  /** Left out while a terminal waits for the network. */
  next?: { label: string; terminal: BenchTerminal; move: Move };
}

const shortName = ({ kind, name }: BenchTerminal): string => (kind === 'gsm' ? name : name.replace(/.*-/, ''));

/** The step is worked out from the terminals' states, so it stays right after a reload or a move made by hand. */
export function stepOf({ terminals: [caller, called], networks }: BenchState): Step | undefined {
  const abroad = networks.find(({ network, kind }) => kind === caller?.kind && network !== caller.home)?.network;
  if (!caller || !called || !abroad) return undefined;
  const [a, b] = [shortName(caller), shortName(called)];
  const step = (index: number, text: string, label: string, move: Move, terminal = caller): Step => ({
    index,
    text,
    next: terminal.registration === 'registering' ? undefined : { label, terminal, move },
  });
  const wait = (index: number): Step => ({ index, text: 'Waiting for the network…' });
  const away = caller.network !== caller.home;
  const call = caller.calls.find(({ party }) => party === called.name);

  if (!call && (away || caller.registration === 'detached')) {
    const home: Move = { action: 'register', network: caller.home, area: 1 };
    return step(0, 'Work any terminal as you like, or go round again.', `Bring ${a} home`, home);
  }
  if (!call) {
    const text = 'Hold a call, take it to another network and retrieve it there.';
    return step(0, text, `Call ${b} from ${a}`, { action: 'call', to: called.subscriber });
  }
  const { ref } = call;
  switch (call.state) {
    case 'calling': {
      const ringing = called.calls.find(({ state }) => state === 'ringing');
      if (!ringing) return wait(1);
      const text = `${b} rings. Each arrow is a real PDU: click one to see its bits.`;
      return step(1, text, `Answer on ${b}`, { action: 'answer', ref: ringing.ref }, called);
    }
    case 'ringing':
      return step(1, `${a} rings.`, `Answer on ${a}`, { action: 'answer', ref });
    case 'active':
      return away
        ? step(STEPS.length, `Done: the call goes on from ${caller.network}.`, 'Hang up', { action: 'hangUp', ref })
        : step(2, 'They are talking. A held call gives up its channel.', `Hold on ${a}`, { action: 'hold', ref });
    case 'held': {
      const migrate: Move = { action: 'register', network: abroad, area: 1 };
      return away
        ? step(4, 'The held call follows over the ISI, and is renumbered.', `Retrieve on ${a}`, {
            action: 'retrieve',
            ref,
          })
        : step(3, `The call is on hold, and ${b} has been told.`, `Migrate ${a} to ${abroad}`, migrate);
    }
    default:
      return wait({ connecting: 1, holding: 2, retrieving: 4, clearing: 0 }[call.state]);
  }
}
