const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^ECONNREFUSED/, "Nothing listens there: check the endpoint's host and port."],
  [/^(ENOTFOUND|EAI_AGAIN)/, "The host name is not known: check the endpoint, and whether a VPN or a proxy is needed."],
  [
    /^(ETIMEDOUT|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)/,
    "Check the endpoint, and whether a VPN or a proxy is needed.",
  ],
  [/ALTNAME/, "The certificate is for another host: use that name in the endpoint."],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, "Check this machine's clock, or ask the service to renew its certificate."],
  [
    /SELF_SIGNED|^UNABLE_TO_(VERIFY|GET_ISSUER)/,
    "Trust the certificate's issuer, for example with NODE_EXTRA_CA_CERTS.",
  ],
  [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, "That port does not speak TLS: try http:// in the endpoint."],
  [/CERTIFICATE_REQUIRED|HANDSHAKE_FAILURE|BAD_CERTIFICATE/, "The service may want a client certificate."],
  [
    /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT)/,
    "The connection broke; the service may have done the work.",
  ],
  [/^(Z_|ERR__?ERROR_)/, "The reply's compression is damaged: try the header Accept-Encoding: identity."],
];

/** `fetch` says only "fetch failed": the reason is at the end of the chain of causes. */
export function explainFailure(error: unknown): string {
  let reason = String(error);
  let remedy: string | undefined;
  for (let link = error, depth = 0; typeof link === "object" && link !== null && depth < 8; depth++) {
    const { message, code, cause, errors } = link as Partial<AggregateError> & { code?: unknown };
    if (message) reason = message.trim();
    // Under EPROTO, only the message names OpenSSL's reason.
    const name = code === "EPROTO" ? reason.toUpperCase().replaceAll(" ", "_") : String(code);
    remedy = REMEDIES.find(([pattern]) => pattern.test(name))?.[1] ?? remedy;
    link = cause ?? errors?.[0];
  }
  if (reason === "bad port") remedy = "fetch refuses this port: check the endpoint.";
  if (/^(Failed to fetch|Load failed|NetworkError)/.test(reason))
    remedy = "In a browser, the service must allow this page by CORS.";
  return `${reason.replace(/\.$/, "")}.${remedy ? ` ${remedy}` : ""}`;
}
