export type CsvField = string | number | null;

/** A spreadsheet would run such a text as a formula, in some locales from a full-width sign too. */
const FORMULA = /^(?:[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|[\t\r\n])/u;

function writeField(field: CsvField): string {
  if (typeof field !== 'string') return Number.isFinite(field) ? String(field) : '';
  const text = FORMULA.test(field) ? `'${field}` : field;
  // Some spreadsheets split at a semicolon or a tab too.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. Numbers keep all their digits, and a text that looks like a formula stays text behind an apostrophe. */
export function toCsv(records: readonly (readonly CsvField[])[]): string {
  // A record of one empty field would otherwise pass for a blank line.
  return records.map((record) => `${record.map(writeField).join(',') || '""'}\r\n`).join('');
}
