import { configFile } from './config-files.ts';
import type { LabNetwork } from './networks.ts';
import { GSM, HOME, IDLE, TOURING } from './plan.ts';
import { type Secrets, secretsFile } from './secrets.ts';

const forShell = (path: string) => (/^[\w./:\\-]+$/.test(path) ? path : `"${path}"`);

/** Where to look, and what to try. */
export function banner(networks: LabNetwork[], { operator }: Secrets, dataDir: string): string {
  const home = networks[0]?.node.url;
  const config = `--config ${forShell(configFile(dataDir, HOME))}`;
  const row = ({ network, node }: LabNetwork) => {
    const idle = IDLE.filter((member) => member.network === network).map(({ subscriber }) => subscriber);
    return `  ${network === GSM ? 'GSM  ' : 'TETRA'} ${network.padEnd(9)} ${node.url.padEnd(23)} idle: ${idle.join(' ')}`;
  };
  return `Open  ${home}/#token=${operator}

Ask what a radio has on hold:
  curl -H "Authorization: Bearer ${operator}" ${home}/v1/subscribers/${TOURING.dispatcher.subscriber}/held-calls

Or use the commands, in a second terminal. Each network has such a file:
  npx swmi held-calls ${config}
  npx swmi audit replay --subscriber ${TOURING.dispatcher.subscriber} ${config}

${networks.map(row).join('\n')}

Each has its API at /docs. To link a station of your own, take ownStation from ${secretsFile(dataDir)}.
`;
}
