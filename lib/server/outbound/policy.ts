import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { isIP, type LookupFunction } from "node:net";
import { Agent, buildConnector, type RequestInit as UndiciInit, fetch as undiciFetch } from "undici";
import { isPublicAddress, withoutBrackets } from "./addresses.js";

export interface OutboundPolicy {
  readonly allowPrivate: boolean;
  readonly resolve?: (hostname: string) => Promise<LookupAddress[]>;
}

export type OutboundFetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

export class OutboundRefusal extends Error {
  override readonly name = "OutboundRefusal";

  constructor(host: string) {
    super(
      `${host} is a private address, which a server that others can reach does not call. Run Soapstone on your own machine to use it.`,
    );
  }
}

/**
 * The `fetch` that all of the server's outbound traffic goes through. The check is made on each address as it is
 * connected to, so that neither a redirect nor a second DNS answer gets past it.
 */
export function createOutboundFetch(policy: OutboundPolicy): OutboundFetch {
  const connect = buildConnector({ lookup: checkedLookup(policy), autoSelectFamily: true });
  const dispatcher = new Agent({
    connect(options, callback) {
      // Node looks up names only, so a literal address is checked here.
      const host = withoutBrackets(options.hostname);
      if (isIP(host) && !policy.allowPrivate && !isPublicAddress(host)) callback(new OutboundRefusal(host), null);
      else connect(options, callback);
    },
  });
  return async (input, init) => {
    const url = new URL(input);
    if (!/^https?:$/.test(url.protocol)) throw new Error(`Only http and https URLs are called, not ${url.protocol}`);
    try {
      return (await undiciFetch(url, { ...(init as UndiciInit), dispatcher })) as unknown as Response;
    } catch (error) {
      throw error instanceof Error && error.cause instanceof OutboundRefusal ? error.cause : error;
    }
  };
}

function checkedLookup({
  allowPrivate,
  resolve = (name) => lookup(name, { all: true }),
}: OutboundPolicy): LookupFunction {
  return (hostname, options, callback) => {
    resolve(hostname).then(
      (found) => {
        const [first] = found;
        if (!first) callback(new Error(`${hostname} has no address.`), "");
        else if (!allowPrivate && !found.every(({ address }) => isPublicAddress(address))) {
          callback(new OutboundRefusal(hostname), "");
        } else if (options.all) callback(null, found);
        else callback(null, first.address, first.family);
      },
      (error) => callback(error, ""),
    );
  };
}
