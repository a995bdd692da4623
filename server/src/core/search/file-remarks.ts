import { counted } from '../../protocol/numbers';
import { namesOf } from '../sources/source';
import { append } from '../util/names';

const MAX_WARNINGS = 5;

/** Gathers a remark that holds for many files into one warning. */
export class FileRemarks {
  private readonly files = new Map<string, { name: string }[]>();

  add(name: string, remarks: readonly string[]): void {
    for (const remark of remarks) append(this.files, remark, { name });
  }

  warnings(): string[] {
    const all = [...this.files].map(([remark, files]) => `${namesOf(files)}: ${remark}`);
    const rest = all.length - MAX_WARNINGS;
    return rest > 0 ? [...all.slice(0, MAX_WARNINGS), `${counted(rest, 'more warning')} of this kind`] : all;
  }
}
