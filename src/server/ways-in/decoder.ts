import { Decoder, PacketType } from 'socket.io-parser';

const LONG_CHARACTERS = 2 ** 18;
/** A call's packet up to its input, as in `217["block",`: the type, the acknowledgement's number and the name. */
const CALL_START = /^2(\d{0,15})\[\s*"(\w{1,64})"\s*,/;

/** The JSON of a call's input, as it was sent. */
export class LongInput {
  constructor(readonly bytes: Buffer) {}
}

/** Socket.IO's decoder, but it leaves a long input unparsed until the call has been permitted and has its turn. */
export class PatientDecoder extends Decoder {
  override add(message: unknown): void {
    if (typeof message !== 'string' || message.length <= LONG_CHARACTERS) return super.add(message);
    const [start, id, name] = CALL_START.exec(message) ?? [];
    // Socket.IO closes the connection, as for any packet that it cannot decode.
    if (!start || !message.endsWith(']')) throw new Error('a long message should be a call');
    this.emitReserved('decoded', {
      type: PacketType.EVENT,
      nsp: '/',
      id: id ? Number(id) : undefined,
      data: [name, new LongInput(Buffer.from(message.slice(start.length, -1)))],
    });
  }
}
