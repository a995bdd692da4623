import { window } from 'vscode';
import { answerTo } from './notify';

interface NumberQuestion {
  title: string;
  prompt: string;
  value?: number;
  min: number;
  max: number;
  isWhole?: boolean;
}

const read = (text: string): number => (text.trim() === '' ? NaN : Number(text.replace(',', '.')));

export async function askForNumber({ title, prompt, value, min, max, isWhole }: NumberQuestion): Promise<number> {
  const isOfKind = isWhole ? Number.isSafeInteger : Number.isFinite;
  const isValid = (number: number): boolean => isOfKind(number) && number >= min && number <= max;
  const hint = `Type a ${isWhole ? 'whole ' : ''}number from ${min}${max === Infinity ? ' up' : ` to ${max}`}.`;
  const validateInput = (text: string): string | undefined => (isValid(read(text)) ? undefined : hint);
  return read(await answerTo(window.showInputBox({ title, prompt, value: value?.toString(), validateInput })));
}
