import { Option, type Command } from 'commander';
import { tableCsv } from '../../protocol/report-cells';
import type { ReportTable } from '../../protocol/sequence-views';
import { print } from '../terminal';

export interface CsvOption {
  csv?: boolean;
}

export function addCsvOption(command: Command, what = 'the table'): void {
  command.addOption(new Option('--csv', `print ${what} as CSV`).conflicts('json'));
}

export function printCsv(table: ReportTable): Promise<void> {
  // Printing adds the last line feed.
  return print([tableCsv(table).slice(0, -1)]);
}
