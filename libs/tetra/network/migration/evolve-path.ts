import { type Evolution, evolveTransits, type TransitEvent, unchanged } from '#core/half-call';
import { changeCall } from '../call/change-calls.ts';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { PathEvent } from './events.ts';

const changeTransits = (state: Subscriber, event: TransitEvent) =>
  revise(state, { transits: evolveTransits(state.transits, event) });

export const pathEvolution: Evolution<Subscriber, PathEvent> = {
  PathIdentified: (state, { call, path }) => changeCall(state, call, () => ({ path })),
  PathJoined: (state, { call, leg, trail }) => changeCall(state, call, (half) => ({ leg, trail: trail ?? half.trail })),
  StatusRepeated: unchanged,

  ShortcutSought: (state, { call }) => changeCall(state, call, () => ({ seeksShortcut: true })),
  ShortcutNotFound: (state, { call }) => changeCall(state, call, () => ({ seeksShortcut: undefined })),
  ShortcutTaken(state, { call, leg, trail, path }) {
    const left = state.calls
      .filter((half) => half.call === call)
      .map((half) => ({ call, role: half.role, leg: half.leg }));
    const joined = changeCall(state, call, () => ({ leg, trail, path, seeksShortcut: undefined }));
    return revise(joined, { loops: [...(state.loops ?? []), ...left] });
  },
  LoopCleared(state, { call, leg }) {
    const loops = state.loops?.filter((loop) => loop.call !== call || loop.leg.name !== leg);
    return revise(state, { loops: loops?.length ? loops : undefined });
  },

  MessageRelayed: unchanged,
  CallRouted: changeTransits,
  TransitClaimed: changeTransits,
  TransitRejoined: changeTransits,
  TransitReleased: changeTransits,
};
