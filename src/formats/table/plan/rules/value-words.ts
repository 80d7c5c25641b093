import { valueWords } from '../../vocabulary.js';

// What one cell of a status or type column says, by the words of every language.

export type StatusSense = 'received' | 'notReceived' | 'refunded' | 'doubtful' | undefined;

/** "Not paid" holds "paid", so the words against are tried first. */
export function statusSense(text: string): StatusSense {
  const says = (sort: Parameters<typeof valueWords>[0]): boolean => valueWords(sort).standsIn(text);
  if (valueWords('received').is(text)) return 'received';
  if (says('refund')) return says('notReceived') ? 'doubtful' : 'refunded';
  if (says('notReceived') && valueWords('paidOrder').is(text)) return 'doubtful';
  if (valueWords('notReceived').is(text)) return 'notReceived';
  // "Pending payout" is about money that has been received.
  if (says('notReceived')) return says('other') && !says('doubtful') ? 'doubtful' : 'notReceived';
  if (says('doubtful') || says('partial')) return 'doubtful';
  if (says('received')) return 'received';
  // In the Romance languages a word for a sale ends in -a where that for a payment ends in -o.
  return /[dt]a$/i.test(text) ? statusSense(`${text.slice(0, -1)}o`) : undefined;
}

/**
 * `unsureRefund` and `unsureOther` are words that a list of payments may use for a kind of payment: a fee or an
 * invoice that was paid.
 */
export type TypeSense =
  'payment' | 'refund' | 'unsureRefund' | 'conversion' | 'other' | 'topUp' | 'unsureOther' | undefined;

export function typeSense(text: string): TypeSense {
  const says = (sort: Parameters<typeof valueWords>[0]): boolean => valueWords(sort).standsIn(text);
  if (valueWords('payment').is(text)) return 'payment';
  if (says('refund')) {
    const isUndone = says('unsureRefund') || says('notReceived') || says('unsureOther') || says('other');
    return isUndone ? 'unsureRefund' : 'refund';
  }
  if (says('conversion')) return 'conversion';
  if (valueWords('other').is(text)) return 'other';
  if (says('topUp')) return 'topUp';
  if (says('unsureRefund')) return 'unsureRefund';
  if (says('other') || valueWords('unsureOther').is(text)) return 'unsureOther';
  return says('payment') || says('purpose') || says('method') ? 'payment' : undefined;
}
