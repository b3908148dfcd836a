import './provisioning.css';
import { Needs } from '../parts/actions.tsx';
import { Heading } from '../parts/layout.tsx';
import { Empty } from '../parts/states.tsx';
import { hrefOf, useAddress } from '../shell/address.ts';
import { may, useMe } from '../shell/session.ts';
import { AddSubscriber } from './add-subscriber.tsx';
import { ImportFleet } from './import-fleet.tsx';

const needs = <Needs role="operator">Adding or importing</Needs>;

export const ProvisioningLinks = () =>
  may(useMe(), 'operator') ? (
    <>
      <a class="button" href={hrefOf('subscribers/add')}>
        Add
      </a>
      <a class="button" href={hrefOf('subscribers/import')}>
        Import
      </a>
    </>
  ) : (
    needs
  );

export function ProvisioningView({ way }: { way: 'add' | 'import' }) {
  const { identity } = useAddress().query;
  const form = way === 'add' ? <AddSubscriber identity={identity} /> : <ImportFleet />;
  return (
    <>
      <Heading title={way === 'add' ? 'Add a subscriber' : 'Import a fleet'}>
        <a href="#/subscribers">All subscribers</a>
      </Heading>
      <div class={`panel provisioning ${way}`}>{may(useMe(), 'operator') ? form : <Empty>{needs}.</Empty>}</div>
    </>
  );
}
