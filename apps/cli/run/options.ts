export interface RunOptions {
  format: 'text' | 'mermaid' | 'json';
  events?: boolean;
  quiet?: boolean;
  junit?: string;
  schema?: boolean;
  config?: string[];
  station: string;
  settle: string;
}
