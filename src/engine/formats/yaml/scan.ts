import { CHOMPING_MODE, COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } from 'js-yaml';
import type { AliasEvent, DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { MAX_DEPTH } from '../../core/limits';
import { skipCommentLines, skipInline, skipToContent } from '../../syntax/comments';
import { isMarker } from '../../syntax/extent';
import { DepthFailure, Field, Kind, ScanFailure, Shape, Tape, type Extras } from '../../syntax/tape';
import { lineEnd, lineStart, nextLine } from '../../text/lines';
import { HASH_COMMENTS } from './comments';
import { yamlEvents } from './events';
import { maskPlaceholders } from './placeholders';

type CollectionEvent = MappingEvent | SequenceEvent;
type NodeEvent = CollectionEvent | ScalarEvent | AliasEvent;

const PROPERTY = /!<[^>]*>|[&!][^\s,[\]{}]*/y;
const ABSENT = -1;

export interface YamlScanOptions {
  /** For a piece of a file, whose anchors may stand outside it. */
  readonly allowUnknownAliases?: boolean;
  readonly readEvents?: (text: string) => Event[];
}

export function scanYaml(
  text: string,
  { allowUnknownAliases = false, readEvents = yamlEvents }: YamlScanOptions = {},
): Tape {
  return new YamlScanner(text, readEvents(maskPlaceholders(text)), allowUnknownAliases).scanStream();
}

/** Follows the parser's events through the text, to find the dashes, colons and brackets that events leave out. */
class YamlScanner {
  private readonly tape: Tape;
  private readonly anchors = new Map<string, number | undefined>();
  private nextEvent = 0;
  private at = 0;
  private keyDepth = 0;

  constructor(
    private readonly text: string,
    private readonly events: readonly Event[],
    private readonly allowUnknownAliases: boolean,
  ) {
    this.tape = new Tape(text.length);
  }

  scanStream(): Tape {
    const { tape, text } = this;
    const stream = tape.open(0, 0, 0);
    if (this.events.length === 0) this.addBlankDocument(text.length);
    while (this.nextEvent < this.events.length) this.scanDocument();
    tape.close(stream, Kind.List, Shape.Stream, 0, text.length);
    return tape;
  }

  private addBlankDocument(offset: number): number {
    const record = this.tape.open(offset, offset, offset);
    this.tape.close(record, Kind.Map, Shape.Block, offset, offset);
    this.at = offset;
    return record;
  }

  private scanDocument(): void {
    const { tape, text } = this;
    const { explicitStart } = this.events[this.nextEvent++] as DocumentEvent;
    this.anchors.clear();
    let start = this.skip();
    while (text[start] === '%' || isMarker(text, start, '...'))
      start = skipToContent(text, nextLine(text, start), HASH_COMMENTS);
    this.at = explicitStart ? start + 3 : start;

    let record: number;
    if (isNothing(this.peek())) {
      this.nextEvent++;
      record = this.addBlankDocument(
        explicitStart ? skipCommentLines(text, nextLine(text, start), HASH_COMMENTS) : this.at,
      );
    } else {
      const content = this.skip();
      const sharesLine = explicitStart && content < lineEnd(text, start);
      record = sharesLine ? tape.open(start, 0, start + 3) : tape.open(content, 0, content);
      this.scanNode(record, 0);
      this.at = skipCommentLines(text, nextLine(text, this.at), HASH_COMMENTS);
    }
    this.nextEvent++;
    if (isMarker(text, this.at, '...')) this.at = nextLine(text, this.at);
    tape.cells[record + Field.NameEnd] = this.nextEvent < this.events.length ? this.at : text.length;
  }

  private peek(): Event {
    return this.events[this.nextEvent];
  }

  private skip(): number {
    return skipToContent(this.text, this.at, HASH_COMMENTS);
  }

  private scanNode(record: number, depth: number): void {
    const event = this.events[this.nextEvent++] as NodeEvent;
    if (event.type === EVENT_ID.ALIAS) return this.scanAlias(record, event);
    if (event.anchorStart !== ABSENT || event.tagStart !== ABSENT) this.scanProperties(record, event);
    if (event.type === EVENT_ID.SCALAR) return this.scanScalar(record, event);
    if (depth === MAX_DEPTH) throw new DepthFailure(this.skip());
    this.scanCollection(record, event, depth + 1);
  }

  private scanAlias(record: number, { anchorStart, anchorEnd }: AliasEvent): void {
    const name = this.text.slice(anchorStart, anchorEnd);
    if (!this.anchors.has(name) && !this.allowUnknownAliases) {
      throw new ScanFailure(anchorStart - 1, `the alias *${name} has no anchor &${name} above it`);
    }
    this.at = anchorEnd;
    this.tape.close(record, Kind.Alias, Shape.Plain, anchorStart - 1, anchorEnd);
    this.tape.annotate(record, { value: name, target: this.anchors.get(name) });
    if (this.keyDepth === 0) this.tape.links.push(record);
  }

  private scanProperties(record: number, event: CollectionEvent | ScalarEvent): void {
    const extras: Extras = {};
    for (let count = Number(event.anchorStart !== ABSENT) + Number(event.tagStart !== ABSENT); count > 0; count--) {
      PROPERTY.lastIndex = this.skip();
      const property = PROPERTY.exec(this.text)?.[0] ?? '';
      this.at = this.skip() + property.length;
      if (property.startsWith('&')) extras.anchor = property.slice(1);
      else extras.tag = property;
    }
    this.tape.annotate(record, { ...extras, propertiesEnd: this.at });
    if (extras.anchor === undefined) return;
    this.anchors.set(extras.anchor, this.keyDepth === 0 ? record : undefined);
    if (this.keyDepth === 0) this.tape.links.push(record);
  }

  private scanScalar(record: number, event: ScalarEvent): void {
    const { tape, text } = this;
    if (event.valueStart === ABSENT) return tape.close(record, Kind.Scalar, Shape.Plain, this.at, this.at);
    if (!event.fast) tape.annotate(record, { value: getScalarValue(text, event) });
    if (event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK) {
      const start = this.skip();
      this.at = literalEnd(text, event);
      if (event.indent !== ABSENT) tape.annotate(record, { contentColumn: event.indent });
      return tape.close(record, Kind.Scalar, Shape.Literal, start, this.at);
    }
    const quote = event.style === SCALAR_STYLE.PLAIN ? 0 : 1;
    this.at = event.valueEnd + quote;
    tape.close(record, Kind.Scalar, quote ? Shape.Quoted : Shape.Plain, event.valueStart - quote, this.at);
  }

  private scanCollection(record: number, event: CollectionEvent, depth: number): void {
    const { tape, text } = this;
    const start = this.skip();
    const isMap = event.type === EVENT_ID.MAPPING;
    const shape = this.shapeOf(event, start);
    if (shape === Shape.Flow) this.at = start + 1;
    while (this.peek().type !== EVENT_ID.POP) {
      const head = this.skip();
      this.at = !isMap && shape === Shape.Block ? head + 1 : head;
      const child = tape.open(head, head, this.at);
      if (isMap) this.scanKey(child, depth, shape === Shape.Block);
      this.scanNode(child, depth);
      if (shape === Shape.Flow && text[this.skip()] === ',') this.at = this.skip() + 1;
    }
    this.nextEvent++;
    if (shape === Shape.Flow) this.at = this.skip() + 1;
    tape.close(record, isMap ? Kind.Map : Kind.List, shape, start, this.at);
  }

  private shapeOf({ style, type }: CollectionEvent, start: number): Shape {
    if (style === COLLECTION_STYLE.BLOCK) return Shape.Block;
    return type === EVENT_ID.MAPPING && this.lacksBraces(start) ? Shape.Pair : Shape.Flow;
  }

  // In `[{a: 1}: 2]` the brace belongs to the pair's key.
  private lacksBraces(start: number): boolean {
    const key = this.peek();
    return (
      this.text[start] !== '{' ||
      this.isPlaceholder(key, start) ||
      (key.type === EVENT_ID.MAPPING && key.start === start)
    );
  }

  private isPlaceholder(event: Event, start: number): boolean {
    return event.type === EVENT_ID.SCALAR && event.valueStart === start;
  }

  private scanKey(record: number, depth: number, inBlock: boolean): void {
    const { tape, text } = this;
    const head = this.at;
    const key = this.peek();
    const explicit = text[head] === '?' && /\s/.test(text[head + 1]);
    if (key.type === EVENT_ID.SCALAR && key.fast && key.valueStart === head) {
      this.nextEvent++;
      this.at = key.valueEnd;
    } else {
      if (explicit) this.at++;
      tape.annotate(record, this.scanUnusualKey(depth));
    }
    tape.cells[record + Field.NameEnd] = this.at;
    const colon = explicit || !inBlock ? this.skip() : skipInline(text, this.at, HASH_COMMENTS);
    const aligned =
      !explicit ||
      !inBlock ||
      (colon - lineStart(text, colon) === head - lineStart(text, head) && /\s/.test(text.charAt(colon + 1)));
    if (text[colon] === ':' && aligned) this.at = colon + 1;
    else tape.annotate(record, { lacksColon: true });
    tape.cells[record + Field.KeyEnd] = this.at;
  }

  // The key is scanned like a value, named, and taken off the tape again.
  private scanUnusualKey(depth: number): Extras {
    const { tape, text, nextEvent } = this;
    const record = tape.open(0, 0, 0);
    this.keyDepth++;
    this.scanNode(record, depth);
    this.keyDepth--;
    for (; tape.end > record; tape.end -= Field.Count) tape.extras.delete(tape.end - Field.Count);

    const tokens = this.events.slice(nextEvent, this.nextEvent).map((event) => keyToken(text, event));
    const complexKey = this.events[nextEvent].type !== EVENT_ID.SCALAR;
    return { name: tokens.join(' '), complexKey };
  }
}

function keyToken(text: string, event: Event): string {
  if (event.type === EVENT_ID.SCALAR) return getScalarValue(text, event);
  if (event.type === EVENT_ID.ALIAS) return `*${text.slice(event.anchorStart, event.anchorEnd)}`;
  if (event.type === EVENT_ID.MAPPING) return '{';
  return event.type === EVENT_ID.SEQUENCE ? '[' : ']';
}

function isNothing(event: Event): boolean {
  return (
    event.type === EVENT_ID.SCALAR &&
    event.valueStart === ABSENT &&
    event.anchorStart === ABSENT &&
    event.tagStart === ABSENT
  );
}

// Blank lines after the content are part of the value only under `|+`.
function literalEnd(text: string, { valueStart, valueEnd, chomping, indent }: ScalarEvent): number {
  let end = Math.max(text.lastIndexOf('\n', valueEnd - 1), valueStart - 1);
  while (chomping !== CHOMPING_MODE.KEEP && end >= valueStart) {
    const start = lineStart(text, end);
    if (/[^ ]/.test(text.slice(start, end)) || (indent !== ABSENT && end - start > indent)) break;
    end = start - 1;
  }
  return end;
}
