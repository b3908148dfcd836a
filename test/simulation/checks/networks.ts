import { Violation } from '../violation.ts';

/** Every subscriber's aggregate in every network. */
export const aggregatesOf = (run) =>
  [...run.logs].flatMap(([network, log]) =>
    [...log.aggregates].flatMap(([subscriber, { state, view }]) =>
      state.calls ? { network, subscriber, state, view } : [],
    ),
  );

const liveHalves = ({ state, view }) => state.calls.filter((_, index) => view.calls[index].phase !== 'clearing');

/** Follows a half-call's leg through its transits. Returns the half-call at the other end, if there is one. */
function otherHalf(run, half, used: Set<object>) {
  for (let { leg } = half; ;) {
    const aggregate = run.logs.get(leg.to.network).aggregate(leg.to.subscriber);
    const isLeg = ({ name }) => name === leg.name;
    const other = liveHalves(aggregate).find((each) => each !== half && each.call === half.call && isLeg(each.leg));
    if (other) return other;
    const transit = aggregate.state.transits.find(
      (each) => each.call === half.call && !used.has(each) && (isLeg(each.toUser) || isLeg(each.toOther)),
    );
    if (!transit) return undefined;
    used.add(transit);
    leg = isLeg(transit.toUser) ? transit.toOther : transit.toUser;
  }
}

/** Each call has two halves, which reach each other and say the same; and no transit lies off their path. */
export function checkHalves(run): void {
  const aggregates = aggregatesOf(run);
  const onPaths = new Set<object>();
  for (const aggregate of aggregates) {
    for (const half of liveHalves(aggregate)) {
      const fail = (how: string) => {
        throw new Violation('both halves', how, `${aggregate.subscriber} in ${aggregate.network}, call ${half.call}`);
      };
      const used = new Set<object>();
      const other = otherHalf(run, half, used);
      if (!other) fail('a half-call has no other half');
      if ((half.heldSince !== undefined) !== Boolean(other.heldByOther)) fail('the halves differ on a hold');
      const talker = ({ floor, talker, duplex }) => (duplex ? undefined : (floor?.talker ?? talker));
      if (half.role === 'called' && half.floor && talker(half) !== talker(other))
        fail('the halves differ on who talks');
      for (const transit of used) onPaths.add(transit);
    }
    // A loop that a shortcut has cut off is cleared only when its call is taken up (5.4.2.1.1.4).
    for (const loop of aggregate.state.loops ?? []) otherHalf(run, loop, onPaths);
  }
  for (const { network, subscriber, state } of aggregates) {
    const legs = state.transits.flatMap(({ toUser, toOther }) => [toUser, toOther]);
    if (legs.some(({ to }) => to.network === network && to.subscriber === subscriber)) {
      throw new Violation('both halves', 'a leg has both ends in one stream', `${subscriber} in ${network}`);
    }
    const stray = state.transits.find((transit) => !onPaths.has(transit));
    if (stray)
      throw new Violation('both halves', 'a transit is on no path', `${subscriber} in ${network}, ${stray.call}`);
  }
}

/** A subscriber is registered in at most one network, and their home knows which. */
export function checkWhereabouts(run): void {
  for (const name of run.names) {
    const { home, terminal } = run.scene.cast.person(name);
    const viewIn = (network: string) => run.logs.get(network).aggregate(terminal.subscriber).view;
    const registered = [...run.logs.keys()].filter((network) => viewIn(network).area !== undefined);
    const known = viewIn(home).visiting ?? (viewIn(home).area === undefined ? '' : home);
    if (registered.join() === known) continue;
    const how = registered.length > 1 ? 'registered twice' : 'the home network is wrong';
    throw new Violation('whereabouts', how, `${name} is registered in [${registered}], and known to be in [${known}]`);
  }
}

/** What the networks and terminals still keep of any call. Identifiers and channels belong to calls. */
export function leftovers(run): [what: string, whose: string][] {
  const kept = aggregatesOf(run).flatMap(({ network, subscriber, view }) =>
    ['calls', 'transits', 'timers'].flatMap((what) =>
      view[what].length > 0 ? [[what, `${subscriber} in ${network}`]] : [],
    ),
  );
  const inTerminals = run.names.filter((name) => run.stateOf(name).calls.length > 0);
  return [...kept, ...inTerminals.map((name) => ['calls in a terminal', name])];
}
