import { createInterface } from 'node:readline/promises';
import { decimalsOf } from '../domain/money.js';
import { profileName } from '../domain/profiles.js';
import type { Answer, Question } from '../domain/questions.js';
import { print } from './output.js';
import { answerLine } from './question-lines.js';

export function isInteractive(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY;
}

/** Undefined at Ctrl-C or the end of input. */
async function readLine(prompt: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const left = new Promise<undefined>((resolve) => terminal.once('close', resolve).once('SIGINT', resolve));
  try {
    const line = await Promise.race([terminal.question(prompt).catch(() => undefined), left]);
    if (line === undefined) print(['']);
    return line?.trim();
  } finally {
    terminal.close();
  }
}

/** Enter alone takes an answer only where there is good reason for it. */
async function ask({ text, answers }: Question): Promise<Answer | undefined> {
  const usual = answers.length === 1 ? answers[0] : answers.find(({ recommended }) => recommended);
  const takesCurrency = answers.every(({ options }) => options.currency);
  print(['', text, ...answers.map((answer, place) => `  ${answerLine(answer, place)}`)]);
  const hints = [
    takesCurrency && 'or a currency code',
    usual && `Enter for ${answers.indexOf(usual) + 1}`,
    'q to stop',
  ];
  for (;;) {
    const line = await readLine(`Number (${hints.filter(Boolean).join(', ')}): `);
    if (line === undefined || /^q(?:uit)?$/i.test(line)) return undefined;
    const currency = line.toUpperCase();
    if (takesCurrency && decimalsOf(currency) !== undefined)
      return { label: currency, options: { currency } };
    const answer = line === '' ? usual : answers[Number(line) - 1];
    if (answer) return answer;
  }
}

/** Undefined if the user stops. */
export async function askAll(questions: Question[]): Promise<Answer[] | undefined> {
  const answers: Answer[] = [];
  for (const question of questions) {
    const answer = await ask(question);
    if (!answer) return undefined;
    answers.push(answer);
  }
  print(['']);
  return answers;
}

export async function askProfileName(): Promise<string | undefined> {
  for (;;) {
    const name = await readLine(
      '\nSave these answers for the next such file? Give them a name, or press Enter: ',
    );
    if (!name || /^no?$/i.test(name)) return undefined;
    const problem = /^y(?:es)?$/i.test(name)
      ? 'is for you to choose, like my-bank'
      : profileName.safeParse(name).error?.issues[0]?.message;
    if (problem === undefined) return name;
    print([`The name ${problem}.`]);
  }
}
