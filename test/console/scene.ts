import { newKeys } from '#log/audit';
import { folder, saved } from '../../libs/log/audit/logs.fixture.ts';
import { TOKENS, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { useBrowser } from './browser.ts';

const HOSTILE = { name: '<img src=x onerror=alert(1)><b id="planted">', token: 'hostile+token/0123456789==' };

/** A browser, and a node with radios and a held call, for the suite's time. */
export function useScene() {
  const open = useBrowser();
  const serve = useNodes();
  const scene = {
    open,
    serve,
    hostile: HOSTILE,
    as: (role, view = 'now', node = scene.node) => open(`${node.url}/#/${view}?token=${TOKENS[role]}`),
  };

  // 1001 may hold one call. It holds one with 1002, and is refused the hold of another with 1003.
  beforeAll(async () => {
    const roles = {
      'site-1': 'station',
      'site-2': 'station',
      viewer: 'viewer',
      auditor: 'auditor',
      operator: 'operator',
    };
    const tokens = Object.entries(roles).map(([name, role]) => ({ name, role, token: TOKENS[name] }));
    scene.node = await serve({
      audit: { key: saved(newKeys().privateKey) },
      dataDir: folder,
      tokens: [...tokens, { ...HOSTILE, role: 'operator' }],
      areas: [{ id: 1, callIds: '100-199', channels: 8 }, { id: 2 }],
    });
    scene.air = await onTheAir(scene.node);
    const holder = await scene.air.radio('204-1337-1001', { subscription: { hold: true, maxHeld: 1 } });
    for (const other of ['204-1337-1002', '204-1337-1003']) {
      await holder.calls(await scene.air.radio(other));
      await holder.holds();
    }
    scene.heldCall = (await scene.node.api('GET', '/v1/held-calls')).body.items[0].call;
  });
  afterAll(() => scene.air?.close());
  return scene;
}
