import type { Event, ScalarEvent, ScalarStyle } from 'js-yaml';
import type { Document, ParsedNode, Scalar, YAMLError } from 'yaml';
import { loadYaml } from '../../core/lazy';
import { MAX_DEPTH } from '../../core/limits';
import { DepthFailure, ScanFailure } from '../../syntax/tape';
import { nextLine } from '../../text/lines';
import { CHOMPING_MODE, COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE } from './event-codes';

const ABSENT = -1;

const SCALAR_STYLES: Readonly<Record<Scalar.Type, ScalarStyle>> = {
  PLAIN: SCALAR_STYLE.PLAIN,
  QUOTE_SINGLE: SCALAR_STYLE.SINGLE_QUOTED,
  QUOTE_DOUBLE: SCALAR_STYLE.DOUBLE_QUOTED,
  BLOCK_LITERAL: SCALAR_STYLE.LITERAL_BLOCK,
  BLOCK_FOLDED: SCALAR_STYLE.FOLDED_BLOCK,
};

/** Reads with the `yaml` package, and reports what it read as js-yaml would. Of anchors and tags only the presence is given. */
export function referenceEvents(text: string): Event[] {
  const { parseAllDocuments, isAlias, isMap, isPair, isScalar } = loadYaml();
  const events: Event[] = [];

  const add = (node: ParsedNode | null, depth: number): void => {
    if (node === null || isScalar(node)) {
      events.push(scalarEvent(text, node));
    } else if (isAlias(node)) {
      events.push({ type: EVENT_ID.ALIAS, anchorStart: node.range[0] + 1, anchorEnd: node.range[1] });
    } else {
      if (depth === MAX_DEPTH) throw new DepthFailure(node.range[0]);
      const style = node.flow ? COLLECTION_STYLE.FLOW : COLLECTION_STYLE.BLOCK;
      const collection = { start: node.range[0], style, ...propertiesOf(node) };
      events.push(isMap(node) ? { type: EVENT_ID.MAPPING, ...collection } : { type: EVENT_ID.SEQUENCE, ...collection });
      for (const item of node.items)
        for (const part of isPair(item) ? [item.key, item.value] : [item]) add(part, depth + 1);
      events.push({ type: EVENT_ID.POP });
    }
  };

  const options = { uniqueKeys: false, prettyErrors: false, schema: 'failsafe', resolveKnownTags: false };
  for (const document of parseAllDocuments(text, options)) {
    const error = document.errors.at(0);
    if (error) throw failureOf(error, document);
    events.push({
      type: EVENT_ID.DOCUMENT,
      explicitStart: document.directives.docStart === true,
      explicitEnd: false,
      directives: [],
    });
    add(document.contents, 0);
    events.push({ type: EVENT_ID.POP });
  }
  return events;
}

function failureOf({ pos: [offset], message }: YAMLError, document: Document.Parsed): ScanFailure {
  let failure = new ScanFailure(
    offset,
    message.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()),
  );
  // The parser notices only where the string has run to, which can be far from its quote.
  if (/^Missing closing .quote/.test(message)) {
    loadYaml().visit(document, {
      Scalar(_, { range, type }) {
        if (range && type?.startsWith('QUOTE') && range[0] < offset)
          failure = new ScanFailure(range[0], 'this string is never closed');
      },
    });
  }
  return failure;
}

function propertiesOf(node: ParsedNode | null): Record<'anchorStart' | 'anchorEnd' | 'tagStart' | 'tagEnd', number> {
  return {
    anchorStart: node?.anchor ? 0 : ABSENT,
    anchorEnd: ABSENT,
    tagStart: node?.tag ? 0 : ABSENT,
    tagEnd: ABSENT,
  };
}

function scalarEvent(text: string, node: Scalar.Parsed | null): ScalarEvent {
  const style = SCALAR_STYLES[node?.type ?? 'PLAIN'];
  const [start, end] = node?.range ?? [0, 0];
  const common = {
    type: EVENT_ID.SCALAR,
    style,
    chomping: CHOMPING_MODE.CLIP,
    indent: ABSENT,
    fast: false,
    ...propertiesOf(node),
  };
  if (start === end) return { ...common, valueStart: ABSENT, valueEnd: ABSENT };
  const decoded = node?.source ?? '';
  if (style === SCALAR_STYLE.PLAIN) return { ...common, valueStart: start, valueEnd: end };
  if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
    return { ...common, valueStart: start + 1, valueEnd: end - 1 };
  }
  const valueStart = nextLine(text, start);
  const [written, read] = [text.slice(valueStart, end), decoded].map((body) => /^ *(?=[^ \n])/m.exec(body)?.[0].length);
  const indicators = /^.[+\-\d]*/.exec(text.slice(start, start + 3))?.[0] ?? '';

  return {
    ...common,
    valueStart,
    valueEnd: Math.max(end, valueStart),
    chomping: chompingOf(indicators),
    indent: written === undefined ? ABSENT : written - (read ?? 0),
  };
}

function chompingOf(indicators: string): ScalarEvent['chomping'] {
  if (indicators.includes('+')) return CHOMPING_MODE.KEEP;
  return indicators.includes('-') ? CHOMPING_MODE.STRIP : CHOMPING_MODE.CLIP;
}
