import assert from 'node:assert/strict';
import { until } from '../../support/until.ts';
import { connect, converse, register, type Stories } from './calls.ts';
import type { Program } from './program.ts';
import type { Rig } from './rig.ts';

/** A held call would otherwise stay in the deployment for an hour. */
async function killedInHeldCall(rig: Rig, program: Program, ...dependants: Program[]): Promise<void> {
  const { ann, ben } = rig;
  await connect(rig, ann, ben);
  ann.request({ type: 'hold' });
  await rig.shows(ann, 'held');
  await program.stop('SIGKILL');
  await until(() => dependants.every(({ isRunning }) => !isRunning));
  for (const stopped of [program, ...dependants]) stopped.start();
  await rig.isQuiet();
  await converse(rig, ben, ann);
}

export const RESTARTS: Stories = {
  async 'The writer is killed: speech goes on, and a hold that was asked for meanwhile is granted'(rig) {
    const { ann, ben, programs } = rig;
    await connect(rig, ann, ben);
    await rig.hears({ ann: 'ben', ben: 'ann' });
    await programs.writer.stop('SIGKILL');
    await rig.hears({ ann: 'ben', ben: 'ann' });
    ann.request({ type: 'hold' });
    await programs.writer.start().printed('This node is the writer');
    await rig.shows(ann, 'held');
    await rig.hears({});
    ben.request({ type: 'hang-up' });
    await rig.isQuiet();
  },

  'a-link is killed: both sides forget the call, and service returns': (rig) =>
    killedInHeldCall(rig, rig.programs.aLink),

  // The virtual BTS ends when it loses its BSC, and leaves it to a supervisor to start it again.
  'The BSC is killed: both sides forget the call, and service returns': (rig) =>
    killedInHeldCall(rig, rig.programs.bsc, rig.programs.bts),

  'The BTS is killed: both sides forget the call, and service returns': (rig) =>
    killedInHeldCall(rig, rig.programs.bts),

  async 'A handset restarts in a call, which ends when it registers again'(rig) {
    const { ann, ben } = rig;
    await connect(rig, ann, ben);
    ann.radio.leave();
    assert.equal(await register(ann), 'accepted');
    await rig.isQuiet();
  },

  async 'With no media gateway and --no-speech, a call is signalling only'(rig) {
    const { ann, ben, programs } = rig;
    await Promise.all([programs.gateway.stop('SIGKILL'), programs.aLink.stop()]);
    programs.aLink = rig.swmi(['a-link', '--no-speech']);
    await programs.aLink.start().printed('The BSC is in service');
    await connect(rig, ann, ben);
    ann.request({ type: 'hold' });
    await rig.shows(ann, 'held');
    ben.request({ type: 'hang-up' });
    await rig.isQuiet();
    programs.gateway.start();
  },
};
