import type { Column, OpenColumns } from './open-columns.js';

/** What names a payer or customer that JSON gives as an object, the best first. */
export const partyKeys = ['name', 'full_name', 'display_name', 'email', 'email_address', 'id'];

/** An object is no key, so the name within it is the payer, unless another column is. */
export function chooseNestedPayer(open: OpenColumns): void {
  if (open.columns.origin !== 'json') return;
  const within = ({ name }: Column): Column[] =>
    partyKeys.flatMap((key) => open.free.filter((each) => each.name === `${name}.${key}`));
  const objects = open.free.filter(
    (each) => within(each).length > 0 && each.shape.filled.every((cell) => cell.startsWith('{')),
  );
  const [party] = objects;
  if (!party) return;
  for (const object of objects) open.dismiss(object);
  if (open.columnFor('payerId') || open.namedFor('payerId').length > 0) return;
  for (const name of within(party)) open.take(name, 'payerId');
}
