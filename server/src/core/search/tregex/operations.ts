import type { Scanner } from '../scanner';

/** An edit is one operation or several: each in square brackets, or with semicolons or line breaks between them. */
export function readOperations<Operation>(scanner: Scanner, readOne: () => Operation): Operation[] {
  const operations: Operation[] = [];
  for (;;) {
    const isBracketed = scanner.take(/\[/) !== undefined;
    operations.push(isBracketed ? scanner.enclosed(']', readOne) : readOne());
    const isSeparated = scanner.adjoining(/[ \t]*[;\r\n]/) !== undefined;
    if (scanner.isAtEnd) return operations;
    if (!isSeparated && !isBracketed) scanner.finish('“;” or the end');
  }
}

export function unknownName(scanner: Scanner, name: string, at: number, example: string): never {
  return scanner.fail(`The pattern names nothing “${name}”. Give the name there, as in ${example}.`, at);
}
