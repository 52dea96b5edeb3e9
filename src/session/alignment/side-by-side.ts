import { presentIn, type Merge } from '../../engine/api';
import {
  BranchSlot,
  GAP,
  lineStarts,
  Shape,
  stepOf,
  WholeSlot,
  type Body,
  type Change,
  type Choice,
  type Choices,
  type Rendering,
  type Slot,
} from '../../engine/inspect';
import { measure, segmentsOf, withProblems, type Block, type Geometry, type Segment } from './blocks';
import type { Texts } from './stretches';

// A choice can move a comma or a dash in the entries next to it. Those are laid out again, with more around them as context.
const TOUCHED = 3;
const CONTEXT = 4;

const openIn = (segments: readonly Segment[]): Change[] => segments.flatMap(({ open }) => open);
const unwrapped = (slot: Slot): Slot => (slot instanceof WholeSlot ? slot.branch : slot);

/** The result beside its inputs, kept up to date with the choices. */
export class SideBySide {
  violations = 0;
  openCount = 0;
  private segments: Segment[] = [];
  private geometry?: Geometry;
  private readonly inputs: Omit<Texts, 'result'>;
  private readonly parents = new Map<Slot, BranchSlot>();
  private readonly slots = new Map<Change | undefined, Slot>();

  constructor(
    private readonly merge: Merge,
    choices: Choices,
  ) {
    const { sources, stream } = merge.plan;
    this.inputs = { left: sources.left.text, right: sources.right.text, base: sources.base?.text ?? '' };
    this.index(stream.body);
    this.redraw(choices);
  }

  /** In the result's order. */
  get open(): Change[] {
    return openIn(this.segments);
  }

  blocks(geometry: Geometry): Block[] {
    const isMeasured =
      geometry.width === this.geometry?.width && geometry.columns.length === this.geometry.columns.length;
    this.geometry = geometry;
    const blocks: Block[] = [];
    let line = 1;
    for (const segment of this.segments) {
      for (const block of segment.blocks) {
        if (!isMeasured || block.line === 0) measure(block, geometry);
        block.line = line;
        line += block.lines;
        if (block.rows > 0 || block.stretch.starts) blocks.push(block);
      }
    }
    return blocks;
  }

  redraw(choices: Choices): void {
    const { merge } = this;
    const rendering = merge.plan.render(choices);
    const segments = segmentsOf(rendering, this.inputs, merge.plan.scope.selects);
    const violations = merge.hasSchema ? merge.violationsIn(merge.verified(rendering)) : [];
    this.violations = violations.length;
    this.openCount = rendering.open.length;
    this.segments = violations.length > 0 ? withProblems(segments, rendering.text, violations) : segments;
  }

  /** After one choice. `before` is what it was. Only what the choice touches is laid out again, where that is safe. */
  update(change: Change, before: Choice | undefined, choices: Choices): void {
    if (!this.patch(change, before, choices)) this.redraw(choices);
  }

  private index({ slots }: Body, parent?: BranchSlot): void {
    for (const slot of slots) {
      if (parent) this.parents.set(slot, parent);
      this.slots.set(slot.change, slot);
      if (!(slot instanceof BranchSlot)) continue;
      this.slots.set(slot.whole, slot).set(slot.orderChange, slot);
      this.index(slot.body, slot);
    }
  }

  /** Lays out only the segments around a change. Returns false, having changed nothing, if that is not certain to be enough. */
  private patch(change: Change, before: Choice | undefined, choices: Choices): boolean {
    const { segments, merge } = this;
    const slot = this.slots.get(change);
    if (!slot || merge.hasSchema || merge.plan.scope.selects || reachesFar(slot, [before, choices.get(change.id)]))
      return false;
    const only = new Set(withDescendants(slot));
    const first = segments.findIndex((segment) => segment.slots.some((other) => unwrapped(other) === slot));
    if (first < 0) return false;
    let last = first;
    while (segments.at(last + 1)?.slots.some((other) => only.has(unwrapped(other)))) last++;

    let [from, to] = [this.reach(first, -TOUCHED), this.reach(last, TOUCHED)];
    this.addContext(only, from, to);
    const earlier = choicesBefore(only, choices, change, before);
    const draw = (abridges: boolean): Excerpt[] =>
      [earlier, choices].map((own) => new Excerpt(merge.plan.renderOnly(only, own, abridges), segments));
    let [was, is] = draw(true);
    while (from < first && was.textOf(from, from) === is.textOf(from, from)) from++;
    while (to > last && was.textOf(to, to) === is.textOf(to, to)) to--;
    if ([was, is].some((excerpt) => excerpt.textOf(from, to)?.includes(GAP))) [was, is] = draw(false);

    // If the excerpt does not give the text that is there now, something outside it has a say.
    const replaced = segments.slice(from, to + 1);
    const [oldText, newText] = [replaced.map(({ text }) => text).join(''), is.textOf(from, to)];
    if (newText === undefined || was.textOf(from, to) !== oldText) return false;
    // A line break that comes or goes within `[a, b]` indents all of the next entry anew.
    if (this.isInline(slot) && lineStarts(newText).length !== lineStarts(oldText).length) return false;

    const drawn = segmentsOf(is.rendering, this.inputs, false, is.markOf(from), is.markOf(to + 1));
    this.openCount += openIn(drawn).length - openIn(replaced).length;
    this.segments = segments.slice(0, from).concat(drawn, segments.slice(to + 1));
    return true;
  }

  /** Adds the slots in and around these segments, with the branches above them. */
  private addContext(slots: Set<Slot>, from: number, to: number): void {
    for (const segment of this.segments.slice(this.reach(from, -CONTEXT), this.reach(to, CONTEXT) + 1)) {
      for (const mark of segment.slots)
        for (let above: Slot | undefined = unwrapped(mark); above; above = this.parents.get(above)) slots.add(above);
    }
  }

  private isInline(slot: Slot): boolean {
    return presentIn(this.parents.get(slot)?.pair ?? {}).some(
      (parent) => parent.shape === Shape.Flow && stepOf(parent) === undefined,
    );
  }

  /** The index that is `count` segments with text away. */
  private reach(index: number, count: number): number {
    let at = index;
    for (let remaining = Math.abs(count); remaining > 0 && this.segments[at + Math.sign(count)] !== undefined;) {
      at += Math.sign(count);
      if (this.segments[at].text !== '') remaining--;
    }
    return at;
  }
}

/** A rendering of some slots, looked up by the indexes of the side-by-side text's segments. */
class Excerpt {
  constructor(
    readonly rendering: Rendering,
    private readonly segments: readonly Segment[],
  ) {}

  markOf(segment: number): number {
    const { marks } = this.rendering;
    const slot = this.segments.at(segment)?.slots[0];
    return slot ? marks.findIndex(({ mark }) => unwrapped(mark as Slot) === unwrapped(slot)) : marks.length;
  }

  textOf(first: number, last: number): string | undefined {
    const { marks, text } = this.rendering;
    const [start, end] = [this.markOf(first), this.markOf(last + 1)];
    return start < 0 || end < start ? undefined : text.slice(marks[start].offset, marks.at(end)?.offset);
  }
}

function withDescendants(slot: Slot): Slot[] {
  return slot instanceof BranchSlot ? [slot, ...slot.body.slots.flatMap(withDescendants)] : [slot];
}

/** The choices for these slots as they were while `change` had the choice `before`. */
function choicesBefore(
  slots: ReadonlySet<Slot>,
  choices: Choices,
  change: Change,
  before: Choice | undefined,
): Choices {
  const earlier = new Map<string, Choice>();
  for (const { id } of [...slots].flatMap(changesOf)) {
    const choice = id === change.id ? before : choices.get(id);
    if (choice !== undefined) earlier.set(id, choice);
  }
  return earlier;
}

function changesOf(slot: Slot): Change[] {
  return [slot.change, slot.orderChange, slot instanceof BranchSlot ? slot.whole : undefined].filter(
    (change) => change !== undefined,
  );
}

/** An anchor or an alias can change text anywhere in the document. */
function reachesFar(slot: Slot, choices: readonly (Choice | undefined)[]): boolean {
  const entries =
    slot instanceof BranchSlot ? presentIn(slot.pair) : presentIn(slot.change?.subject.entries ?? {}).flat();
  return (
    entries.some((entry) => entry.hasLinks) ||
    choices.some((choice) => typeof choice === 'object' && /[&*]/.test(choice.text))
  );
}
