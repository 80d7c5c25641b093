import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { queries } from '../api/queries.js';
import { Form } from '../parts/form.js';
import { Notice } from '../parts/notice.js';
import mark from './mark.svg';
import { signIn } from './session.js';

export function SignIn({ reason }: { reason?: string }): ReactNode {
  const [key, setKey] = useState('');
  // Another key may see other things, so nothing that was read before is kept.
  const signing = useMutation({ mutationFn: signIn, onSuccess: () => queries.resetQueries() });
  const message = signing.error?.message ?? reason;
  return (
    <main className="sign-in">
      <title>Sign in · paybatch</title>
      <Form className="card stack" onSubmit={() => signing.mutate(key.trim())}>
        <img src={mark} alt="" width="36" height="36" />
        <h1>Sign in to paybatch</h1>
        {message && <Notice tone="fault">{message}</Notice>}
        <label className="field">
          API key
          <input
            type="password"
            autoComplete="current-password"
            required
            autoFocus
            value={key}
            onChange={(event) => setKey(event.target.value)}
          />
        </label>
        <button className="primary" disabled={signing.isPending}>
          Sign in
        </button>
        <p className="quiet small">
          Whoever runs paybatch can give you a key. On the server, <code>paybatch console</code> prints a link
          that signs you in without one.
        </p>
      </Form>
    </main>
  );
}
