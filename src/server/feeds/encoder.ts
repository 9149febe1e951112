import { Encoder, type Packet } from 'socket.io-parser';
import { JsonText } from '../base/json-text';

/** Socket.IO's encoder, but a `JsonText` that ends a message goes out as it is. */
export class JsonTextEncoder extends Encoder {
  override encode(packet: Packet): unknown[] {
    const last: unknown = Array.isArray(packet.data) ? packet.data.at(-1) : undefined;
    if (!(last instanceof JsonText)) return super.encode(packet);
    const [text] = super.encode({ ...packet, data: packet.data.with(-1, 0) }) as string[];
    return [`${text.slice(0, -'0]'.length)}${last.text}]`];
  }
}
