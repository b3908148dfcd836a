import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../support/until.ts';
import { Phone } from './phone.ts';
import { BSC_INACTIVITY, type Rig } from './rig.ts';

export type Stories = Record<string, (rig: Rig) => Promise<void>>;

export async function register(phone: Phone): Promise<Phone['registration']> {
  phone.request({ type: 'attach', area: 1 });
  await until(() => phone.registration !== undefined && phone.radio.isIdle, 60_000);
  return phone.registration;
}

export async function connect(rig: Rig, caller: Phone, called: Phone, dialled = called): Promise<void> {
  caller.request({ type: 'call', to: `+${dialled.number}` });
  await rig.shows(called, 'ringing');
  called.request({ type: 'answer' });
  await Promise.all([rig.shows(caller, 'active'), rig.shows(called, 'active')]);
}

/** A whole call, with speech, which leaves nothing behind. */
export async function converse(rig: Rig, caller: Phone, called: Phone, dialled = called): Promise<void> {
  await connect(rig, caller, called, dialled);
  await rig.hears({ [caller.name]: called.name, [called.name]: caller.name });
  caller.request({ type: 'hang-up' });
  await rig.isQuiet();
}

const notices = ({ told }: Phone) => told.splice(0).flatMap((it) => (it.type === 'notified' ? it.notice : []));

export const CALLS: Stories = {
  async 'Handsets register, and a stranger is refused'({ phones, air }) {
    const stranger = new Phone('stranger', '001010000000009', '', air);
    assert.deepEqual(await Promise.all([...phones, stranger].map(register)), ['accepted', 'accepted', 'accepted', 2]);
  },

  async 'A call has speech, none while it is held for longer than the BSC bears silence, and speech again'(rig) {
    const { ann, ben } = rig;
    await connect(rig, ann, ben);
    await rig.hears({ ann: 'ben', ben: 'ann' });
    ann.request({ type: 'hold' });
    await rig.shows(ann, 'held');
    await Promise.all([rig.hears({}), sleep((BSC_INACTIVITY.giveUp + 1) * 1000)]);
    ann.request({ type: 'retrieve' });
    await rig.hears({ ann: 'ben', ben: 'ann' });
    assert.deepEqual(notices(ben), ['held', 'retrieved']);
    ben.request({ type: 'hang-up' });
    await rig.isQuiet();
  },

  async 'A waiting call is answered, and speech follows the shuttle'(rig) {
    const { ann, ben, cat } = rig;
    await connect(rig, ann, ben);
    cat.request({ type: 'call', to: `+${ben.number}` });
    await rig.shows(ben, 'active', 'waiting');
    await rig.hears({ ann: 'ben', ben: 'ann' });
    ben.request({ type: 'answer' });
    await rig.shows(ben, 'held', 'active');
    await rig.hears({ ben: 'cat', cat: 'ben' });
    ben.request({ type: 'swap' });
    await rig.shows(ben, 'active', 'held');
    await rig.hears({ ann: 'ben', ben: 'ann' });
    assert.deepEqual(notices(cat), ['waiting', 'held']);
    for (const phone of [ann, cat]) phone.request({ type: 'hang-up' });
    await rig.isQuiet();
  },

  async 'A second call is made beside a held one'(rig) {
    const { ann, ben, cat } = rig;
    await connect(rig, ann, ben);
    ann.request({ type: 'hold' });
    await rig.shows(ann, 'held');
    ann.request({ type: 'call', to: `+${cat.number}` });
    await rig.shows(cat, 'ringing');
    cat.request({ type: 'answer' });
    await rig.hears({ ann: 'cat', cat: 'ann' });
    for (const phone of [ben, cat]) phone.request({ type: 'hang-up' });
    await rig.isQuiet();
  },

  async 'A call to a handset that does not answer its paging is forwarded, with speech'(rig) {
    const { ann, cat, air } = rig;
    const dan = new Phone('dan', '001010000000004', '15550104', air);
    await rig.provision(dan, { forwarding: { notReachable: cat.number } });
    assert.equal(await register(dan), 'accepted');
    dan.radio.removeAllListeners('paging');
    await converse(rig, ann, cat, dan);
  },

  async 'Call waiting is interrogated outside a call'(rig) {
    const { ann } = rig;
    ann.request({ type: 'mmi', code: '*#43#' });
    await until(() => ann.told.some((it) => it.type === 'service' && it.success && it.active));
    await rig.isQuiet();
  },
};
