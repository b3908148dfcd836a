import type { z } from 'zod';
import type { Rules, Settings } from '#core/engine';
import * as gsm from '#gsm/network';
import { gsmSubscription, TIMERS } from '#core/half-call';
import * as tetra from '#tetra/network';

/** All that the shell needs to know of a kind of network. */
export interface NetworkKind {
  rules: Rules;
  eventTypes: string[];
  /** Every `reason` that those events may have. */
  reasons: string[];
  /** Of every timer that may run: those that can be set, and the rules' own. */
  timerNames: string[];
  /** The body of `PUT /v1/subscribers/{id}`. */
  subscription: z.ZodObject;
  /** The one spelling of an identity. Throws a `Refusal`. */
  parseSubscriber(text: string): string;
}

const tetraKind: NetworkKind = {
  rules: tetra.tetraRules,
  eventTypes: tetra.describe.types,
  reasons: tetra.reasons,
  timerNames: [...Object.keys(TIMERS.tetra), 'reminder', 'locChangeRepeat', 'waiting'],
  subscription: tetra.subscription,
  parseSubscriber: tetra.parseSubscriber,
};

const gsmKind: NetworkKind = {
  rules: gsm.gsmRules,
  eventTypes: gsm.describe.types,
  reasons: gsm.reasons,
  timerNames: Object.keys(TIMERS.gsm),
  subscription: gsmSubscription,
  parseSubscriber: gsm.parseSubscriber,
};

export const networkKinds: Record<Settings['kind'], NetworkKind> = {
  tetra: tetraKind,
  gsm: gsmKind,
};
