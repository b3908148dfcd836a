import { type Document, isAlias, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument } from 'yaml';
import { type Complaint, FileError, type Path } from './file-error.ts';

export const YAML_LIMITS = { bytes: 1 << 20, depth: 32, aliases: 1000 };

/** A parsed file that still knows where each value stands. */
export class YamlDocument {
  readonly document: Document;
  readonly #lines = new LineCounter();

  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    if (text.length > YAML_LIMITS.bytes)
      this.refuse([{ message: `the file is larger than ${YAML_LIMITS.bytes} bytes` }]);
    this.#refuseDeepNesting();
    this.document = parseDocument(text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      merge: true,
      stringKeys: true,
    });
    const [error] = [...this.document.errors, ...this.document.warnings.filter((w) => w.code === 'TAG_RESOLVE_FAILED')];
    if (!error) return;
    const line = this.lineAt(error.pos[0]);
    // What follows a colon or a quote in the parser's message is the file's own text, which may be a secret.
    const reason =
      error.code === 'MULTIPLE_DOCS' ? 'the file has more than one document' : error.message.split(/: |"/)[0];
    const hint = /[{[].*[^"']\$\{/.test(text.split('\n')[line - 1] ?? '')
      ? '; inside { } or [ ], put "${NAME}" in quotes'
      : '';
    this.refuse([{ line, message: `not valid YAML: ${reason?.trim()}${hint}` }]);
  }

  refuse(complaints: Complaint[]): never {
    throw new FileError(this.file, complaints);
  }

  lineAt(offset: number): number {
    return this.#lines.linePos(offset).line;
  }

  /** The line of a key or an entry; of its nearest parent if it is not there. */
  lineOf(path: Path): number {
    return this.lineAt(this.find(path).offset);
  }

  find(path: Path): { node: unknown; offset: number } {
    let node: unknown = this.document.contents;
    let offset = this.document.contents?.range?.[0] ?? 0;
    for (const key of path) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      const entry = isSeq(node) && typeof key === 'number' ? node.items[key] : undefined;
      const start = pair?.key ?? entry;
      if (!isNode(start)) return { node: undefined, offset };
      offset = start.range?.[0] ?? offset;
      node = pair ? pair.value : entry;
      if (isAlias(node)) node = node.resolve(this.document);
    }
    return { node, offset };
  }

  /** Runs before parsing, because the parser recurses and deep nesting would overflow the stack. */
  #refuseDeepNesting(): void {
    let [line, flow, block] = [1, 0, 0];
    for (const token of new Lexer().lex(this.text)) {
      if (token === '[' || token === '{') flow++;
      else if (token === ']' || token === '}') flow--;
      else if (token === '-' || token === '?') block++;
      else if (token.includes('\n')) [line, block] = [line + token.split('\n').length - 1, 0];
      if (flow + block > YAML_LIMITS.depth) this.refuse([{ line, message: TOO_DEEP }]);
    }
  }
}

export const TOO_DEEP = `values are nested more than ${YAML_LIMITS.depth} deep`;
