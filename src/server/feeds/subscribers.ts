import type { Server, Socket } from 'socket.io';
import type { ClientEvents, ServerEvents } from '../../api/socket-events';
import type { Head } from '../../store/events/head';
import type { Caller } from '../access/caller';

export type SocketServer = Server<ClientEvents, ServerEvents, object, { caller: Caller }>;
export type ClientSocket = Socket<ClientEvents, ServerEvents, object, { caller: Caller }>;

export interface Subscriber<Position> {
  socket: ClientSocket;
  instance: string;
  /** How far it has been brought. This is all that a slow one costs. */
  position: Position;
}

/** Packets that the socket's connection has not yet handed to the system. */
export function backlogOf({ conn }: ClientSocket): number {
  return (
    (conn as unknown as { writeBuffer: unknown[] }).writeBuffer.length + Number(!conn.transport.writable)
  );
}

/** The sockets that follow each event. */
export class Subscribers<Position> {
  private readonly byEvent = new Map<string, Map<ClientSocket, Subscriber<Position>>>();

  add(event: string, subscriber: Subscriber<Position>): void {
    if (!subscriber.socket.connected) return;
    this.byEvent.set(event, (this.byEvent.get(event) ?? new Map()).set(subscriber.socket, subscriber));
  }

  remove(event: string, socket: ClientSocket): void {
    const subscribers = this.byEvent.get(event);
    if (subscribers?.delete(socket) && subscribers.size === 0) this.byEvent.delete(event);
  }

  /** Tells one that what it follows is gone. */
  end(event: string, socket: ClientSocket, why?: { replaced: true }): void {
    this.remove(event, socket);
    socket.emit('deleted', { event, ...why });
  }

  removeEverywhere(socket: ClientSocket): void {
    for (const event of this.events()) this.remove(event, socket);
  }

  has(event: string, subscriber: Subscriber<Position>): boolean {
    return this.byEvent.get(event)?.get(subscriber.socket) === subscriber;
  }

  events(): string[] {
    return [...this.byEvent.keys()];
  }

  /** Those that have taken all they were sent. */
  ready(event: string): Subscriber<Position>[] {
    return [...(this.byEvent.get(event)?.values() ?? [])].filter(({ socket }) => backlogOf(socket) === 0);
  }

  /** Of some subscribers, keeps those that still follow what `head` is the head of, and tells those whose event is gone. */
  current(event: string, head: Head | undefined, some: Subscriber<Position>[]): Subscriber<Position>[] {
    return some.filter((subscriber) => {
      const { socket, instance } = subscriber;
      if (!this.has(event, subscriber)) return false;
      if (instance === head?.instance) return true;
      this.end(event, socket);
      return false;
    });
  }
}
