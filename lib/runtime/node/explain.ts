import { SoapstoneError } from "../errors.js";
import { TransportError } from "../http/errors.js";
import type { Route } from "./route.js";
import type { TlsSettings } from "./settings.js";

const CLIENT_CERTIFICATE = "tls.clientCertificate (--cert)";
const LEGACY = "tls.dangerouslyAllowLegacyTls (--dangerously-allow-legacy-tls)";

/** Says which setting mends a TLS or proxy failure. Other errors pass, for the client to explain. */
export function explain(error: unknown, route: Route, settings: TlsSettings): unknown {
  if (!(error instanceof Error) || error instanceof SoapstoneError) return error;
  if (route.proxy && route.forwards) {
    const message = `${route.proxy.label} gave no whole reply from ${route.authority}: ${error.message}. The service may have done the work. Check the proxy's scheme, port and credentials (--proxy-user).`;
    return new TransportError(message, { cause: error });
  }
  if (!route.secure) return error;
  const { code = "", reason = error.message } = error as { code?: string; reason?: string };
  // Under EPROTO, only the message names OpenSSL's reason.
  const told = /SSL routines:[^:]*:([^:]+)/.exec(error.message)?.[1] ?? reason;
  const remedy = remedyFor(`${code} ${told}`.toUpperCase().replace(/\W/g, "_"), settings);
  if (!remedy) return error;
  const message = `TLS with ${route.authority} failed: ${told.trim().replace(/[.:]$/, "")}. ${remedy}`;
  return new TransportError(message, { cause: error });
}

function remedyFor(failure: string, { ca, clientCertificate }: TlsSettings): string | undefined {
  const certificate = clientCertificate
    ? `Check that ${CLIENT_CERTIFICATE} is the one that the service knows, is in date, and includes its issuers.`
    : `The service may want a client certificate: give it as ${CLIENT_CERTIFICATE}.`;
  const remedies: readonly (readonly [RegExp, string])[] = [
    [
      /ALTNAME/,
      "Use a name from the certificate in the URL or as tls.serverName (--server-name). As a last resort, set tls.dangerouslySkipHostNameCheck (--dangerously-skip-host-name-check).",
    ],
    [/^CERT_(HAS_EXPIRED|NOT_YET)/, "Check this machine's clock, or ask the service to renew its certificate."],
    [
      /SELF_SIGNED|^UNABLE_TO_(VERIFY|GET_ISSUER)|^CERT_(UNTRUSTED|SIGNATURE)/,
      ca
        ? "tls.ca (--cacert) does not hold the certificate's issuer: add it, and any intermediate certificate."
        : "Give the issuer's certificate, and any intermediate one, as tls.ca (--cacert).",
    ],
    [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, "That port does not speak TLS: try http:// in the URL."],
    [
      /PROTOCOL_VERSION|UNSUPPORTED_PROTOCOL|LEGACY_|TOO_(SMALL|WEAK)/,
      `The service's TLS is out of date. If it cannot be updated, set ${LEGACY}.`,
    ],
    [/CERTIFICATE_REQUIRED|ALERT_(\w*CERTIFICATE|UNKNOWN_CA|ACCESS_DENIED|DECRYPT)/, certificate],
    [/HANDSHAKE_FAILURE|BEFORE_SECURE_TLS/, `${certificate} An old service may need ${LEGACY}.`],
    [/SOCKET_HANG_UP/, `The connection was closed without a reply; the service may have done the work. ${certificate}`],
  ];
  return remedies.find(([pattern]) => pattern.test(failure))?.[1];
}
