import type { ReactNode } from 'react';
import { Scroller } from './heading.js';

interface Props {
  label: string;
  /** The heads of the columns after the line's. */
  heads: ReactNode;
  rows: { key: number; line: ReactNode; cells: ReactNode }[];
}

/** Rows of a user's file, each led by its line. */
export function RowTable({ label, heads, rows }: Props): ReactNode {
  return (
    <Scroller label={label}>
      <table className="grid">
        <thead>
          <tr>
            <th className="figure">Line</th>
            {heads}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, line, cells }) => (
            <tr key={key}>
              <td className="figure quiet">{line}</td>
              {cells}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
