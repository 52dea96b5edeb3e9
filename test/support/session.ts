import { Session } from '../../src/session/session';

export const ALL_ROWS = { first: 0, count: 1_000_000, width: 60 };

export function openSession(input, { options = {}, choices = [], swapped = false, display = {} } = {}) {
  return new Session({
    input,
    options,
    choices,
    swapped,
    display: { show: 'all', filter: '', base: true, wrap: true, ...display },
  });
}

export const cellText = (cell) => cell.tokens.map(({ text }) => text).join('');

/** What a column of the view says, from top to bottom. */
export function columnText(session, column) {
  const cells = session.frame(ALL_ROWS).rows.flatMap((row) => row.cells?.[column] ?? []);
  return cells.map((cell) => cellText(cell) + (cell.endsLine ? '\n' : '')).join('');
}

/** The view's text has "\n" line ends, the last line's too, and no byte-order mark. */
export function asShown(text) {
  const lines = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  return lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`;
}
