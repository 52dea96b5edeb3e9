import { loadJsonc } from '../../core/lazy';
import { ScanFailure } from '../../syntax/tape';

const REASONS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'unexpected text; a string needs double quotes',
  InvalidNumberFormat: 'not a valid number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'unexpected text after the end of the JSON value',
  InvalidCommentToken: 'not a valid comment',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is never closed',
  UnexpectedEndOfNumber: 'this number is incomplete',
  InvalidUnicode: 'this string has an incomplete \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape; a backslash is written \\\\',
  InvalidCharacter: 'this string has a raw control character, such as a tab',
};

const NOT_FINITE = /(?<![\w.+-])(?:NaN|-?Infinity)(?![\w.])/g;

/** Asks jsonc-parser why the text is invalid. `offset` is where the fast scanner stopped. */
export function explainJsonError(text: string, offset: number): ScanFailure {
  const { visit, printParseErrorCode } = loadJsonc();
  const onError = (code: Parameters<typeof printParseErrorCode>[0], at: number): never => {
    if (text[at - 1] === '0' && /\d/.test(text[at]))
      throw new ScanFailure(at - 1, 'a number cannot have a leading zero');
    throw new ScanFailure(at, REASONS[printParseErrorCode(code)]);
  };
  try {
    // It would stop at the first `NaN`, so it gets digits in the place of such a number.
    const masked = text.replace(NOT_FINITE, (number) => '1'.repeat(number.length));
    visit(masked, { onError }, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof ScanFailure) return error;
    throw error;
  }
  return new ScanFailure(offset, 'unexpected character');
}
