import { TotalsByCurrency } from '../../src/domain/money.js';
import { withAnswer } from '../../src/domain/questions.js';

/** The options after one round of questions, in which the recommended answer is taken, or else the first. */
export function answered(options, questions) {
  const chosen = questions.map(({ answers }) => answers.find(({ recommended }) => recommended) ?? answers[0]);
  return chosen.reduce((all, answer) => withAnswer(all, answer.options), options);
}

/** The money received and the money refunded, both as positive sums, and how many payments were received. */
export function moneyOf(payments) {
  const [received, refunded] = [new TotalsByCurrency(), new TotalsByCurrency()];
  for (const { amount, currency } of payments)
    (amount.startsWith('-') ? refunded : received).add(currency, amount.replace('-', ''));
  const count = payments.filter(({ amount }) => !amount.startsWith('-')).length;
  return { received: received.toJSON(), refunded: refunded.toJSON(), count };
}
