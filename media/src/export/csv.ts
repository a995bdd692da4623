type Field = string | number | null;

/** A spreadsheet would run such a text as a formula. After an apostrophe it stays text. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

function writeField(field: Field): string {
  if (typeof field !== 'string') return String(field ?? '');
  const text = FORMULA.test(field) ? `'${field}` : field;
  // Some spreadsheets split at a semicolon or a tab too.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. Numbers keep all their digits. */
export function toCsv(records: readonly (readonly Field[])[]): string {
  // A record of one empty field would otherwise pass for a blank line.
  return records.map((record) => `${record.map(writeField).join(',') || '""'}\r\n`).join('');
}
