import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ADDRESSES } from '../addresses';
import { idFrom } from '../event-form/id-from';
import { Dialog } from '../parts/dialog';
import { TextField } from '../parts/fields';
import { FileField } from '../parts/file-field';
import { useSession } from '../session/session';

const ID = /^[\w-]{1,64}$/;

export function ImportDialog({ onClose }: { onClose(): void }): VNode {
  const { client, announce } = useSession();
  const [file, setFile] = useState<File>();
  const [typed, setTyped] = useState<string>();
  // An export is named after its event, and the browser numbers a second download.
  const stem = file?.name.replace(/( ?\(\d+\))?\.json$/, '') ?? '';
  const event = typed?.trim() ?? (ID.test(stem) ? stem : idFrom(stem));

  async function send(): Promise<void> {
    const { name } = await client.importEvent({ event, archive: file! });
    announce(`Imported ${name}, with its bookings.`);
    location.assign(ADDRESSES.live(event));
  }
  return (
    <Dialog
      title="Import an event"
      verb="Import"
      isOff={!file || !ID.test(event)}
      act={send}
      onClose={onClose}
    >
      <FileField
        label="Exported event"
        hint="The file that “Export the event” saved, with its hall, settings and bookings."
        onChange={setFile}
      />
      <TextField
        label="Id"
        hint="No other event may have it."
        error={event && !ID.test(event) ? 'Should be up to 64 letters, digits, - or _' : undefined}
        value={typed ?? event}
        onChange={setTyped}
      />
    </Dialog>
  );
}
