// Whoever can add a webhook can make the server send requests, so they must not reach into its own network.
import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { fieldError } from '../errors';

/** Link-local addresses are not among these, since clouds hand out their credentials there. */
const PRIVATE_RANGES = ['loopback', 'private', 'uniqueLocal', 'carrierGradeNat'];
/** The only part of IPv6 that is routed on the internet. */
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/** The IP address that a URL has for its host, if it has no name there. */
export function addressIn(url: URL): string | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? host : undefined;
}

/** Says which addresses a webhook may have. */
export class AddressGuard {
  private readonly lookingUp = new Map<string, Promise<LookupAddress[]>>();

  constructor(private readonly allowsPrivate: boolean) {}

  /** Why an IP address may not be called, or nothing if it may. */
  objectionTo(address: string): string | undefined {
    // An IPv4 address that is written as IPv6 comes out as IPv4.
    const parsed = ipaddr.process(address);
    const range = parsed.range();
    if (PRIVATE_RANGES.includes(range)) {
      if (this.allowsPrivate) return undefined;
      return `${address} is a private address, which is called only with --private-webhooks`;
    }
    const isRouted = parsed instanceof ipaddr.IPv4 || parsed.match(GLOBAL_IPV6);
    return range === 'unicast' && isRouted
      ? undefined
      : `${address} is a reserved address, which is never called`;
  }

  /** Refuses what is plainly no use. A name can lead elsewhere tomorrow, so `lookup` judges it at each connection. */
  checkUrl(text: string): void {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !['http:', 'https:'].includes(url.protocol))
      throw fieldError('url', 'should be like https://shop.example/fullhouse');
    const isLocalhost = /(^|\.)localhost\.?$/.test(url.hostname);
    const address = isLocalhost ? '127.0.0.1' : addressIn(url);
    const objection = address && this.objectionTo(address);
    if (objection) throw fieldError('url', objection);
  }

  /** For Node's sockets, which connect to the very addresses that this has judged. They skip it for an IP address. */
  readonly lookup: LookupFunction = (name, options, callback) => {
    this.addressesOf(name).then(
      (addresses) => {
        if (options.all) callback(null, addresses);
        else callback(null, addresses[0].address, addresses[0].family);
      },
      (error: Error) => callback(error, ''),
    );
  };

  private async addressesOf(name: string): Promise<LookupAddress[]> {
    // Node has few threads for lookups, so a name whose DNS hangs gets only one of them.
    let pending = this.lookingUp.get(name);
    if (!pending) {
      pending = lookup(name, { all: true }).finally(() => this.lookingUp.delete(name));
      this.lookingUp.set(name, pending);
    }
    const addresses = await pending;
    const allowed = addresses.filter(({ address }) => !this.objectionTo(address));
    if (allowed.length === 0) throw new Error(this.objectionTo(addresses[0].address));
    return allowed;
  }
}
