// Finds text that two versions of a file share, at the speed of comparing memory.

/** `length` characters that stand at `start` in a text, and at `modelStart` in its model. */
export interface SharedText {
  readonly start: number;
  readonly modelStart: number;
  readonly length: number;
}

/** After a difference, this many characters must agree for the texts to be in step again. */
const PROBE_LENGTH = 48;
const FIRST_STEP = 512;

/** How many characters agree, from one offset in each text, up to `most`. */
export function commonLength(a: string, aStart: number, b: string, bStart: number, most = Infinity): number {
  const limit = Math.min(a.length - aStart, b.length - bStart, most);
  if (limit === most && a.slice(aStart, aStart + limit) === b.slice(bStart, bStart + limit)) return limit;
  let length = 0;
  let hasMissed = false;
  for (let step = FIRST_STEP; step >= 16; step = hasMissed ? step >> 1 : step << 1) {
    const end = length + step;
    if (end <= limit && a.slice(aStart + length, aStart + end) === b.slice(bStart + length, bStart + end)) length = end;
    else hasMissed = true;
  }
  while (length < limit && a.charCodeAt(aStart + length) === b.charCodeAt(bStart + length)) length++;
  return length;
}

/** Ascending in both texts. It may miss some, but what it gives is equal. */
export function findSharedText(text: string, model: string): SharedText[] {
  const found: SharedText[] = [];
  let next: Offsets | undefined = { start: 0, modelStart: 0 };
  while (next) {
    const { start, modelStart }: Offsets = next;
    const length = commonLength(text, start, model, modelStart);
    found.push({ start, modelStart, length });
    next = nextInStep(text, start + length, model, modelStart + length);
  }
  return found;
}

type Offsets = Omit<SharedText, 'length'>;

// The search widens as it goes on, so its cost follows the size of the difference.
function nextInStep(text: string, from: number, model: string, modelFrom: number): Offsets | undefined {
  for (let reach = PROBE_LENGTH; from + reach + PROBE_LENGTH <= text.length; reach *= 2) {
    const nearby = model.slice(modelFrom, modelFrom + 8 * reach);
    const offset = nearby.indexOf(text.slice(from + reach, from + reach + PROBE_LENGTH));
    if (offset < 0) continue;
    let [start, modelStart] = [from + reach, modelFrom + offset];
    while (start > from && modelStart > modelFrom && text.charCodeAt(start - 1) === model.charCodeAt(modelStart - 1)) {
      start--;
      modelStart--;
    }
    return { start, modelStart };
  }
  return undefined;
}
