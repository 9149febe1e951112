import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useAction } from '../hooks';
import { Button } from './button';
import { Problem } from './notice';

interface Props {
  title: string;
  /** The words on the button that does it. */
  verb: string;
  act(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** Asks before a step that cannot be undone. The focus starts on the safe answer. */
export function Question({ title, verb, act, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { run, isBusy, error } = useAction();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      <p>{children}</p>
      <Problem error={error} />
      <div class="actions">
        <Button onClick={close}>Keep it</Button>
        <Button look="danger" isOff={isBusy} onClick={() => run(() => act().then(close))}>
          {verb}
        </Button>
      </div>
    </dialog>
  );
}
