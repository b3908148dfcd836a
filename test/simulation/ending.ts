import { disagreement } from './checks/agreement.ts';
import { aggregatesOf, checkHalves, checkWhereabouts, leftovers } from './checks/networks.ts';
import { heldCalls, isHeld } from './radios.ts';
import type { Run } from './run.ts';
import { RADIOS } from './setting.ts';
import { LULL } from './troubles.ts';
import { Violation } from './violation.ts';

/** Longer than any set-up, clearing or location change, with all its repeats. */
const A_WHILE = '8m';
const LONGEST_CALL = '12h';

async function stopFaults(run: Run): Promise<void> {
  run.liftTraps();
  const doomed = run.networks.filter((name) => run.scene.world.node(run.idOf(name)).isDoomed);
  for (const name of doomed) await run.take([name, 'restart']);
  await run.take(...run.repairs());
  for (const [link, delays] of [...run.scene.lags]) {
    const [from, to] = link.split('>').map(run.nameOf);
    if (delays.join() !== '0') await run.take([from, { lag: to, by: '0s' }]);
  }
  await run.take(['wait', LULL], ['wait', A_WHILE]);
}

/** What a user does whose terminal may be out of date: they register, and try each of their calls. */
async function tryEverything(run: Run, name: string): Promise<void> {
  const state = () => run.stateOf(name);
  const does = (step) => run.take([name, step], ['wait', '40s']);
  const word = (call) => run.nameOfCall(name, call);
  if (!RADIOS.includes(name)) {
    await does({ attach: state().area });
    for (const call of state().calls) await does({ enquire: word(call) });
    return;
  }
  await does(state().registration === 'detached' ? 'attach' : 'update');
  // The refusal of a hold does not say whether the call is still there, so the user ends the one that they are in.
  for (const call of [...heldCalls(state()), undefined]) {
    for (const other of state().calls.filter((each) => !isHeld(each))) await does({ hangUp: word(other) });
    if (call && disagreement(run, name, BEYOND_REPAIR)) await does({ retrieve: word(call), retry: false });
  }
}

/** Nobody repeats a notification, or the release of a call that the other side has forgotten already. */
const BEYOND_REPAIR = ["the other party's hold", 'a call that only the network has'];

/** Stops the faults and checks what has come of them; then everyone hangs up, and nothing may be left. */
export async function end(run: Run): Promise<void> {
  await stopFaults(run);
  for (const log of run.logs.values()) log.checkIdentifierProjection();
  run.restores.checkDelivery();
  checkHalves(run);
  checkWhereabouts(run);
  for (const name of run.names) {
    const missed = run.troubles.mayDiffer(run.idOf(name));
    if (missed && disagreement(run, name, BEYOND_REPAIR)) await tryEverything(run, name);
    const violation = disagreement(run, name, missed ? BEYOND_REPAIR : []);
    if (violation) throw violation;
  }

  for (const name of run.names) {
    for (const call of run.stateOf(name).calls) await run.take([name, { hangUp: run.nameOfCall(name, call) }]);
  }
  await run.take(['wait', A_WHILE]);
  // A call that both terminals gave up while every message was lost has nobody to end it but its time-out.
  const keeping = aggregatesOf(run).filter(({ view }) => view.calls.length > 0);
  const forsaken = keeping.length > 0 && keeping.every(({ subscriber }) => run.troubles.mayDiffer(subscriber));
  if (forsaken) await run.take(['wait', LONGEST_CALL]);
  for (const log of run.logs.values()) log.checkIdentifierProjection();
  const [left] = leftovers(run);
  if (left) throw new Violation('nothing left', ...left);
}
