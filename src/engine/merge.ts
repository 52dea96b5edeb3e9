import { KeywiseError } from './errors';
import { inOutputFormat, readInputs } from './inputs';
import type { Change, Choices, Slot } from './merge/change';
import { checkOptions, type MergeOptions } from './options/options';
import { compileSchema, type SchemaCheck, type Violation } from './options/schema';
import { Scope } from './options/scope';
import { Plan, type Rendering } from './plan';
import type { MarkDraft } from './render/draft';
import { markByLine, withMarkers, type MarkerStyle } from './render/markers';
import { verify } from './render/verify';
import type { Versions } from './sides';
import type { Format } from './syntax/format';
import type { Source } from './syntax/source';
import { Shape } from './syntax/tape';
import { skipSpaces } from './text/lines';
import { mergeForms, restoreForm, type TextForm } from './text/line-ends';

export interface MergeInput {
  readonly left: string;
  readonly right: string;
  /** The version that both sides started from. */
  readonly base?: string;
  readonly format: Format;
  /** Where the right or the base is not in `format`. */
  readonly rightFormat?: Format;
  readonly baseFormat?: Format;
  /** What errors and warnings call the inputs. */
  readonly names?: Versions<string>;
}

export interface Conflict {
  readonly id: string;
  readonly path: string;
  readonly kind: string;
  /** Where it stands on each side, from 1. A side that lacks the key gives the place where it would stand. */
  readonly line: number;
  readonly column: number;
  readonly rightLine: number;
}

export interface MergeResult {
  /** Verified. With open conflicts it has git's markers around them. */
  readonly text: string;
  readonly conflicts: readonly Conflict[];
  /** How the result breaks the `schema` option. Checked only when no conflict is open. */
  readonly violations: readonly Violation[];
  readonly warnings: readonly string[];
}

export interface ResultOptions extends MarkerStyle {
  readonly format?: Format;
}

export const NO_CHOICES: Choices = new Map();

/** Two or three texts, read and planned, from which any number of results can be made. */
export class Merge {
  readonly plan: Plan;
  readonly warnings: readonly string[];
  readonly format: Format;
  private readonly form: TextForm;
  private readonly checkSchema?: SchemaCheck;

  constructor(
    input: MergeInput,
    private readonly options: MergeOptions = {},
  ) {
    const { format, names } = input;
    checkOptions(options, input.base !== undefined);
    const scope = new Scope(options);
    const texts = [
      { text: input.left, format, name: names?.left ?? 'left' },
      { text: input.right, format: input.rightFormat ?? format, name: names?.right ?? 'right' },
      ...(input.base === undefined
        ? []
        : [{ text: input.base, format: input.baseFormat ?? format, name: names?.base ?? 'base' }]),
    ];
    const { sources, warnings } = readInputs(texts, scope, options);
    const [left, right, base] = [sources[0], sources[1], sources.at(2)];
    this.plan = new Plan({ left, right, base }, scope);
    this.warnings = warnings;
    this.format = left.format;
    this.form = mergeForms(left.form, right.form, base?.form);
    if (options.schema !== undefined) this.checkSchema = compileSchema(options.schema);
  }

  get hasSchema(): boolean {
    return this.checkSchema !== undefined;
  }

  checkChoices(choices: Choices): void {
    for (const [id, choice] of choices) {
      const change = this.plan.byId.get(id);
      if (!change) throw new KeywiseError('choice', `there is no change ${JSON.stringify(id)}`);
      if (!change.subject.allows(choice))
        throw new KeywiseError('choice', `${JSON.stringify(choice)} does not fit ${JSON.stringify(id)}`);
    }
  }

  verified({ text, drafts }: Rendering): Source {
    return verify(text, this.format, drafts);
  }

  violationsIn(result: Source): Violation[] {
    return this.checkSchema?.(result) ?? [];
  }

  result(choices: Choices = NO_CHOICES, style: ResultOptions = {}): MergeResult {
    const warnings = [...this.warnings];
    const finish = (rendering: Rendering, warnTo: string[]): Source =>
      inOutputFormat(this.verified(rendering), style.format ?? this.options.outputFormat, warnTo);
    const ours = this.plan.render(choices, 'left');
    const result = finish(ours, warnings);
    if (ours.open.length === 0) {
      return {
        text: restoreForm(result.text, this.formFor(result)),
        conflicts: [],
        violations: this.violationsIn(result),
        warnings,
      };
    }

    const theirs = this.plan.render(choices, 'right');
    const other = finish(theirs, []);
    const halves = result.format === this.format ? [ours, theirs] : markByLine(result.text, other.text);
    const text = withMarkers(
      halves[0],
      halves[1],
      (mark: MarkDraft) => (mark as Slot).change?.isConflict === true,
      style,
    );
    const endsInMarker = text.endsWith(`> ${style.rightLabel ?? 'right'}\n`);
    const form = endsInMarker ? { ...this.form, finalNewline: true } : this.formFor(other, this.formFor(result));
    return { text: restoreForm(text, form), conflicts: this.describe(ours), violations: [], warnings };
  }

  // The last line end is part of the value of a `|` or `>` scalar, and readers disagree on one that lacks it.
  private formFor(result: Source, form = this.form): TextForm {
    if (form.finalNewline !== false) return form;
    const endsInLiteral = ({ stream, text }: Source): string | undefined => {
      let last = stream;
      while (!last.isEmpty) last = last.child(last.size - 1);
      return last.shape === Shape.Literal && last.valueEnd === text.length - 1 && !/^.\d?-/.test(last.text)
        ? last.value
        : undefined;
    };
    const value = endsInLiteral(result);
    const { left, right } = this.plan.sources;
    const wasSo = [left, right].some((source) => source.form.finalNewline === false && endsInLiteral(source) === value);
    return value === undefined || wasSo ? form : { ...form, finalNewline: true };
  }

  private describe({ open, marks }: Rendering): Conflict[] {
    const { sources } = this.plan;
    const places = new Map<Change | undefined, { left: number; right: number }>();
    const reached = { left: 0, right: 0 };
    for (const { mark } of marks) {
      const slot = mark as Slot;
      const { left, right } = slot.spans();
      const place = { left: left?.keyLine ?? reached.left, right: right?.keyLine ?? reached.right };
      for (const change of [slot.change, slot.orderChange]) if (change?.isConflict) places.set(change, place);
      reached.left = left?.end ?? reached.left;
      reached.right = right?.end ?? reached.right;
    }
    return open.map((change) => {
      const { left = 0, right = 0 } = places.get(change) ?? {};
      const { line, column } = sources.left.placeOf(skipSpaces(sources.left.text, left));
      return {
        id: change.id,
        path: change.path.toString(),
        kind: change.kind,
        line,
        column,
        rightLine: sources.right.placeOf(right).line,
      };
    });
  }
}
