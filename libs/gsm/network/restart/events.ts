import type { Enquiry } from '../state.ts';

export type RestartEvent =
  /** Without `enquiry`, no answer is awaited. */
  | { type: 'StatusEnquired'; call: string; enquiry?: Enquiry }
  | { type: 'EnquiryPlanned'; call: string; due: number }
  | { type: 'EnquiryAnswered'; call: string };
