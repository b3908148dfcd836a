import { Module } from '@nestjs/common';
import { DownloadHandler, DownloadRoutes } from './download.ts';
import { GetLadderHandler, GetLadderRoutes } from './get-ladder.ts';
import { GetRowHandler, GetRowRoute } from './get-row.ts';
import { LongReads } from './long-reads.ts';
import { Takings } from './takings.ts';
import { VerifyLogHandler, VerifyLogRoute } from './verify-log.ts';

@Module({
  controllers: [GetLadderRoutes, GetRowRoute, VerifyLogRoute, DownloadRoutes],
  providers: [LongReads, Takings, GetLadderHandler, GetRowHandler, VerifyLogHandler, DownloadHandler],
})
export class AuditModule {}
