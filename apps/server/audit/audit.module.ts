import { Module } from '@nestjs/common';
import { Checkpoints } from './checkpoints.ts';
import { DownloadHandler, DownloadRoutes } from './download.ts';
import { CheckpointRoutes } from './get-checkpoint.ts';
import { GetLadderHandler, GetLadderRoutes } from './get-ladder.ts';
import { GetProofHandler, GetProofRoutes } from './get-proof.ts';
import { GetRowHandler, GetRowRoute } from './get-row.ts';
import { LongReads } from './long-reads.ts';
import { Takings } from './takings.ts';
import { VerifyLogHandler, VerifyLogRoute } from './verify-log.ts';

@Module({
  controllers: [GetLadderRoutes, GetRowRoute, VerifyLogRoute, DownloadRoutes, CheckpointRoutes, GetProofRoutes],
  providers: [
    LongReads,
    Takings,
    GetLadderHandler,
    GetRowHandler,
    VerifyLogHandler,
    DownloadHandler,
    Checkpoints,
    GetProofHandler,
  ],
})
export class AuditModule {}
