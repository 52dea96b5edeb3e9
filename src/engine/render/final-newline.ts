import type { Source } from '../syntax/source';
import { Shape } from '../syntax/tape';
import type { TextForm } from '../text/line-ends';

function finalLiteral({ stream, text }: Source): string | undefined {
  let last = stream;
  while (!last.isEmpty) last = last.child(last.size - 1);
  const ownsLineEnd = last.shape === Shape.Literal && last.valueEnd === text.length - 1 && !/^.\d?-/.test(last.text);
  return ownsLineEnd ? last.value : undefined;
}

/** The last line end is part of the value of a `|` or `>` scalar, so a result that newly ends in one must have it. */
export function keepingFinalLiteral(form: TextForm, results: readonly Source[], inputs: readonly Source[]): TextForm {
  if (form.finalNewline !== false) return form;
  const unfinished = inputs.filter((input) => input.form.finalNewline === false).map(finalLiteral);
  const needsLineEnd = results.map(finalLiteral).some((value) => value !== undefined && !unfinished.includes(value));
  return needsLineEnd ? { ...form, finalNewline: true } : form;
}
