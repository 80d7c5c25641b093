import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Stands above the title, and leads back. */
  above?: ReactNode;
  beneath?: ReactNode;
  /** The screen's actions. */
  children?: ReactNode;
}

export function Heading({ title, above, beneath, children }: Props): ReactNode {
  return (
    <div className="heading">
      <title>{`${title} · paybatch`}</title>
      <div>
        {above && <p className="above">{above}</p>}
        <h1>{title}</h1>
        {beneath && <p className="beneath">{beneath}</p>}
      </div>
      <div className="actions">{children}</div>
    </div>
  );
}

export function Card(props: { title: string; aside?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className="card" aria-label={props.title}>
      <div className="card-head">
        <h2>{props.title}</h2>
        {props.aside && <div className="quiet">{props.aside}</div>}
      </div>
      {props.children}
    </section>
  );
}

/** Lets a wide table scroll within the page, also by keyboard. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
