import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useTitle } from '../hooks';
import { Button } from '../parts/button';
import { Check, Form, TextField } from '../parts/fields';
import { keyInLink, storeKey } from './stored-key';

export function SignIn({ wasRefused, onKey }: { wasRefused: boolean; onKey(key: string): void }): VNode {
  const [typed, setTyped] = useState('');
  const [stays, setStays] = useState(false);
  useTitle('Sign in');

  function signIn(): void {
    const key = keyInLink(typed.trim()) ?? typed.trim();
    if (!key) return;
    storeKey(key, stays);
    onKey(key);
  }
  return (
    <main class="sign-in">
      <Form class="card" onSubmit={signIn}>
        <img src="icon.svg" alt="" />
        <h1>Sign in to Fullhouse</h1>
        <TextField
          label="Key"
          type="password"
          value={typed}
          onChange={setTyped}
          hint="The server prints a key at its first start. A sign-in link works too."
          error={wasRefused && !typed ? 'That key is unknown or was revoked.' : undefined}
          takesFocus
        />
        <Check label="Stay signed in on this device" value={stays} onChange={setStays} />
        <Button look="primary" isSubmit>
          Sign in
        </Button>
      </Form>
    </main>
  );
}
