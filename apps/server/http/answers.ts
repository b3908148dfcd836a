import { applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { z } from 'zod';
import type { Outcome } from '#core/engine';

/** What OpenAPI says of a route, and of its answer. */
export const Answers = (summary: string, standardSchema?: z.ZodType, status = 200) =>
  applyDecorators(ApiOperation({ summary }), ApiResponse({ status, description: summary, standardSchema }));

export const time = z.iso.datetime();
export const callName = z.string().describe("The call's name in the log of every network that it crosses");
export const inArea = { subscriber: z.string(), area: z.int().nullable() };

export const halfCall = z
  .object({
    call: callName,
    callId: z.int().describe("The terminal's name for the call"),
    otherParty: z.string(),
    phase: z.enum(['setup', 'waiting', 'connected', 'clearing']),
    heldSince: time.nullable().describe('Set while this subscriber holds the call'),
    heldByOther: z.boolean(),
    channel: z.boolean().describe("Whether it takes one of its area's channels"),
  })
  .meta({ id: 'HalfCall' });

export const timer = z.object({ name: z.string(), call: callName.nullable(), due: time }).meta({ id: 'Timer' });

export const whereabouts = {
  area: z.int().nullable().describe('The location area, while registered here'),
  visiting: z.string().nullable().describe('The network where the subscriber is registered instead'),
};

export const groups = z
  .array(
    z.object({
      network: z.string().describe("The group's home network"),
      gssi: z.int(),
      classOfUsage: z.int().min(1).max(8),
      vgssi: z.int().optional().describe("What a group of another network is called on this network's air"),
    }),
  )
  .optional()
  .describe('The groups that a TETRA radio has attached here; left out if there are none');

export const subscription = z.looseObject({}).describe('As `PUT /v1/subscribers/{id}` takes it');

export const orderPosition = z
  .int()
  .nullable()
  .describe('Of the row that records the order; null if it changed nothing');

export const positionOf = (outcome: Outcome): number | null => (outcome.status === 'stored' ? outcome.position : null);
