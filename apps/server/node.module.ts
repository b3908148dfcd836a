import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { AirModule } from './air/air.module.ts';
import { AuditModule } from './audit/audit.module.ts';
import { CallsModule } from './calls/calls.module.ts';
import { ConsoleModule } from './console/console.module.ts';
import { Deployment } from './deployment.ts';
import { EventsModule } from './events/events.module.ts';
import { CallMetrics } from './health/call-metrics.ts';
import { CommitMetrics } from './health/commit-metrics.ts';
import { Health, HealthRoutes } from './health/health.ts';
import { Metrics } from './health/metrics.ts';
import { RequestLog } from './health/request-log.ts';
import { RestoreWarnings } from './health/restore-warnings.ts';
import { Access } from './http/access.ts';
import { Connections } from './http/connections.ts';
import { AskAgain } from './http/ask-again.ts';
import { ProblemFilter } from './http/problem-filter.ts';
import { RequestsUnderWay } from './http/requests-under-way.ts';
import { Validation } from './http/validation.ts';
import { IsiModule } from './isi/isi.module.ts';
import { NetworkModule } from './network/network.module.ts';
import { RetentionModule } from './retention/retention.ts';
import { ReloadModule } from './reload/reload.ts';
import { SubscribersModule } from './subscribers/subscribers.module.ts';
import { Writer } from './writer/writer.ts';

export type NestModule = Type | DynamicModule;

const FEATURES: NestModule[] = [
  AirModule,
  IsiModule,
  SubscribersModule,
  CallsModule,
  EventsModule,
  NetworkModule,
  ReloadModule,
  AuditModule,
  RetentionModule,
  ConsoleModule,
];

/** The root module. Any module can inject its exports and the three buses without importing it. */
@Module({})
export class NodeModule {
  static of(deployment: Deployment, connections: Connections, extra: NestModule[]): DynamicModule {
    const shared = [
      { provide: Deployment, useValue: deployment },
      { provide: Connections, useValue: connections },
      Access,
      Writer,
      Health,
      Metrics,
    ];
    return {
      module: NodeModule,
      global: true,
      imports: [CqrsModule.forRoot(), ...FEATURES, ...extra],
      controllers: [HealthRoutes],
      providers: [
        ...shared,
        CallMetrics,
        CommitMetrics,
        RequestLog,
        RestoreWarnings,
        { provide: APP_GUARD, useExisting: Access },
        { provide: APP_INTERCEPTOR, useClass: RequestsUnderWay },
        { provide: APP_INTERCEPTOR, useClass: AskAgain },
        { provide: APP_PIPE, useClass: Validation },
        { provide: APP_FILTER, useClass: ProblemFilter },
      ],
      exports: shared,
    };
  }
}
