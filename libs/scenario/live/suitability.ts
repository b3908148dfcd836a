import { isDeepStrictEqual } from 'node:util';
import { type Complaint, FileError } from '#config';
import type { Settings } from '#core/engine';
import { defaultSettings } from '#core/networks';
import type { Scenario } from '../language/read.ts';

/** What the story sets, and the deployment has otherwise. A setting that it leaves alone may be anything. */
function differences(wanted: Settings, live: Settings): string[] {
  const usual = defaultSettings(wanted.network, wanted.kind);
  const differing = (label: string, story: object, preset: object = {}, real: object = {}) =>
    Object.keys({ ...preset, ...story }).flatMap((key) =>
      [preset, real].some((other) => isDeepStrictEqual(Reflect.get(other, key), Reflect.get(story, key)))
        ? []
        : `${label}.${key}`,
    );
  return [
    ...differing('hold', wanted.hold, usual.hold, live.hold),
    ...differing('timers', wanted.timers, usual.timers, live.timers),
    ...differing('numbering', wanted.numbering ?? {}, {}, live.numbering),
    ...wanted.areas.flatMap((area) => {
      const real = live.areas.find(({ id }) => id === area.id);
      return real ? differing(`area ${area.id}`, area, usual.areas[0], real) : `area ${area.id}`;
    }),
  ];
}

/** Throws a `FileError`, before anything has been sent. */
export function refuseWhatCannotBeLive(scenario: Scenario, deployments: Settings[]): void {
  const { file, cast, given, steps } = scenario;
  const complaints: Complaint[] = [];
  for (const [name, wanted] of cast.networks) {
    const { network, kind } = wanted;
    const complain = (message: string) => complaints.push({ line: scenario.lineOf(['networks', name]), message });
    const live = deployments.find((settings) => settings.network === network && settings.kind === kind);
    const different = live ? differences(wanted, live) : [];
    if (!live) complain(`no --config is for the ${kind} network ${network}`);
    if (different.length > 0) complain(`the deployment of ${network} differs in ${different.join(', ')}`);
  }
  for (const { actor, line, text } of [...given, ...steps]) {
    if (cast.networks.has(actor)) complaints.push({ line, message: `a live network takes no steps: ${text}` });
  }
  if (complaints.length > 0) throw new FileError(file, complaints);
}
