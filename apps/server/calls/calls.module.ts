import { Module } from '@nestjs/common';
import { ClearCallHandler, ClearCallRoute } from './clear-call.ts';
import { GetCallHandler, GetCallRoute } from './get-call.ts';
import { ListCallsHandler, ListCallsRoute } from './list-calls.ts';
import { ListHeldCallsHandler, ListHeldCallsRoute } from './list-held-calls.ts';
import { ListHoldersHandler, ListHoldersRoute } from './list-holders.ts';
import { ListLoadHandler, ListLoadRoute } from './list-load.ts';

@Module({
  controllers: [ClearCallRoute, GetCallRoute, ListCallsRoute, ListHeldCallsRoute, ListHoldersRoute, ListLoadRoute],
  providers: [
    ClearCallHandler,
    GetCallHandler,
    ListCallsHandler,
    ListHeldCallsHandler,
    ListHoldersHandler,
    ListLoadHandler,
  ],
})
export class CallsModule {}
