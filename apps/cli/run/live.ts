import { readFile } from 'node:fs/promises';
import { parseDuration, secretsOf, settingsOf } from '#config';
import { type LiveDeployment, liveStage, refuseWhatCannotBeLive, type Scenario, Unmet } from '#scenario';
import { readConfig } from '../config-option.ts';
import { ApiClient, problemIn } from '../operator/api-client.ts';
import { endpointOf } from '../operator/endpoint.ts';
import { UsageError } from '../usage-error.ts';
import type { RunOptions } from './options.ts';

async function deploymentOf(file: string, station: string): Promise<LiveDeployment> {
  const config = await readConfig({ config: file });
  // There is no fallback to another station's token: connecting with it would disconnect that station.
  const found = config.tokens.find(({ name, role }) => name === station && role === 'station');
  const [token] = secretsOf(found?.token ?? []);
  if (token === undefined) {
    throw new UsageError(`${file} has no station token named ${station}: add one, or name an idle one with --station`);
  }
  const client = new ApiClient(await endpointOf({ config: file }, 'operator'));
  return {
    settings: settingsOf(config),
    station: { urls: client.url, token, ca: config.tls && (await readFile(config.tls.cert)) },
    async api(method, path, body) {
      const request = body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
      try {
        return await client.send(method, path, request);
      } catch (error) {
        if (problemIn(error)?.status === 404) return undefined;
        throw new Unmet(`${config.network}: ${(error as Error).message}`);
      }
    },
  };
}

/** The stage for the deployments that the options name, and the check that a story can be played on it. */
export async function live({ config = [], station, settle }: RunOptions) {
  const quiet = parseDuration(settle);
  if (!quiet || quiet > 60_000) throw new UsageError('--settle: expected 1ms to 60s, such as 500ms');
  const deployments = await Promise.all(config.map((file) => deploymentOf(file, station)));
  const settings = deployments.map((deployment) => deployment.settings);
  const twice = settings.find(({ network }, index) => settings.findIndex((s) => s.network === network) < index);
  if (twice) throw new UsageError(`--config: two files are for ${twice.network}`);
  return {
    stage: liveStage(deployments, quiet),
    check: (scenario: Scenario) => refuseWhatCannotBeLive(scenario, settings),
  };
}
