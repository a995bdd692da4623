import { window } from 'vscode';
import { answerTo } from './notify';

interface NumberQuestion {
  title: string;
  prompt: string;
  value?: number;
  least: number;
  most: number;
  isWhole?: boolean;
}

const read = (text: string): number => (text.trim() === '' ? NaN : Number(text.replace(',', '.')));

export async function askForNumber({ title, prompt, value, least, most, isWhole }: NumberQuestion): Promise<number> {
  const isOfKind = isWhole ? Number.isSafeInteger : Number.isFinite;
  const isValid = (number: number): boolean => isOfKind(number) && number >= least && number <= most;
  const hint = `Type a ${isWhole ? 'whole ' : ''}number from ${least}${most === Infinity ? ' up' : ` to ${most}`}.`;
  const validateInput = (text: string): string | undefined => (isValid(read(text)) ? undefined : hint);
  return read(await answerTo(window.showInputBox({ title, prompt, value: value?.toString(), validateInput })));
}
