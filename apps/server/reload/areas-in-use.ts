import type { Settings } from '#core/engine';
import { listAreas } from '#log/projections';
import type { Deployment } from '../deployment.ts';

/** A sentence for each area that these settings lack, though a terminal is registered or a call goes on there. */
export async function areasLostInUse({ database }: Deployment, settings: Settings): Promise<Map<number, string>> {
  const kept = new Set(settings.areas.map(({ id }) => id));
  const lost = (await listAreas(database.sql, settings)).filter(({ area }) => !kept.has(area));
  return new Map(
    lost.map(({ area, registered, held, channels }) => [
      area,
      `areas: area ${area} is left out, but is in use (registered: ${registered}, channels: ${channels.used}, on hold: ${held})`,
    ]),
  );
}
