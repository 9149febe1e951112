import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useAction } from '../hooks';
import { Button } from './button';
import { Form } from './fields';
import { Problem } from './notice';

interface Props {
  title: string;
  /** The words on the button that does it. */
  verb: string;
  /** The step cannot be undone. */
  isFinal?: boolean;
  /** Something is still to be filled in. */
  isOff?: boolean;
  act(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/**
 * Asks for one step, and closes once it has worked. The focus starts on the first field, or else the safe answer.
 * A step that has been sent cannot be called back, so there is no way back until it has an answer.
 */
export function Dialog({ title, verb, isFinal, isOff, act, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { run, isBusy, error } = useAction();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = (): void => dialog.current?.close();
  const stayWhileBusy = (event: Event): void => void (isBusy && event.preventDefault());
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onCancel={stayWhileBusy}
      onKeyDown={(event) => event.key === 'Escape' && stayWhileBusy(event)}
    >
      <Form class="stack" onSubmit={() => run(() => act().then(close))}>
        <h2>{title}</h2>
        {children}
        <Problem error={error} />
        <div class="actions">
          {isBusy && (
            <small class="if-slow" role="status">
              Sent. Waiting for the answer…
            </small>
          )}
          <Button isOff={isBusy} onClick={close}>
            Back
          </Button>
          <Button look={isFinal ? 'danger' : 'primary'} isSubmit isOff={isBusy || isOff}>
            {verb}
          </Button>
        </div>
      </Form>
    </dialog>
  );
}
