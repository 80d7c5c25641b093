import type { ReactNode } from 'react';
import type { JobOptions } from '../../domain/options.js';
import type { Question } from '../../domain/questions.js';
import { countOf } from '../words/figures.js';
import { plainly } from '../words/plain.js';

interface Props {
  questions: Question[];
  /** What becomes of the file if they are left unanswered. */
  aside: string;
  isBusy: boolean;
  onAnswer: (options: JobOptions) => void;
}

export function Questions({ questions, aside, isBusy, onAnswer }: Props): ReactNode {
  if (questions.length === 0) return null;
  return (
    <section className="card questions" aria-label="Questions">
      <div className="card-head">
        <h2>{countOf(questions.length, 'question')}</h2>
        <p className="quiet">{aside}</p>
      </div>
      {questions.map(({ text, answers }) => (
        <div key={text} className="question" role="group" aria-label={plainly(text)}>
          <p>{plainly(text)}</p>
          <div className="answers">
            {answers.map(({ label, options, recommended }) => (
              <button key={label} disabled={isBusy} onClick={() => onAnswer(options)}>
                <span>{plainly(label)}</span>
                {recommended && answers.length > 1 && <span className="badge good">Likely</span>}
              </button>
            ))}
          </div>
        </div>
      ))}
    </section>
  );
}
