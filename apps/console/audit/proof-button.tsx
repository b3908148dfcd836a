import { DownloadButton } from '../parts/actions.tsx';
import { may, useMe } from '../shell/session.ts';

/** `of` is the route of a call or a subscriber. The pcap's button, beside it, tells a viewer which role is needed. */
export const ProofButton = ({ of }: { of: string }) =>
  may(useMe(), 'auditor') && (
    <DownloadButton path={`${of}/proof`} what="A proof">
      Download proof
    </DownloadButton>
  );
