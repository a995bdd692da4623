export type CsvField = string | number | null;

/** Text that a spreadsheet would run as a formula. In some locales a full-width sign starts one too. */
const FORMULA = /^(?:[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|[\t\r\n])/u;

function writeField(field: CsvField): string {
  if (typeof field !== 'string') return Number.isFinite(field) ? String(field) : '';
  const text = FORMULA.test(field) ? `'${field}` : field;
  // Some spreadsheets split at a semicolon or a tab too.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Writes RFC 4180 CSV. Numbers keep all their digits. Text that looks like a formula gets a leading apostrophe. */
export function toCsv(records: readonly (readonly CsvField[])[]): string {
  // A record of one empty field would otherwise pass for a blank line.
  return records.map((record) => `${record.map(writeField).join(',') || '""'}\r\n`).join('');
}
