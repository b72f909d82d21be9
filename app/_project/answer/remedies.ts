import type { CallView } from "@/lib/server/api/calls";

/** By the fault's code, subcodes and reason. The first that fits is told. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/VersionMismatch/, "The service speaks the other version of SOAP. Choose another port, or check the endpoint."],
  [
    /MustUnderstand/i,
    "The service does not know a header that the request marks as mandatory. Remove it, or switch off WS-Security or WS-Addressing.",
  ],
  [
    /MessageExpired|timestamp|has expired/i,
    "The service finds the message or the session too old. Check the clock of Soapstone's machine, or sign in again.",
  ],
  [
    /FailedCheck|signature/i,
    "The service did not accept the signature. Check the key, the digest and the signed parts in the WS-Security settings.",
  ],
  [
    /FailedAuthentication|INVALID_(LOGIN|SESSION)|authenticat|unauthori[sz]ed|credential|password/i,
    "The service did not accept who you are. Check the user name and password, and whether it wants them as HTTP authentication, WS-Security or a SOAP header.",
  ],
  [
    /InvalidSecurity|SecurityToken|UnsupportedAlgorithm|security header/i,
    "The WS-Security header is missing, or not as the service wants it. Compare the settings with the port's policy.",
  ],
  [
    /ActionNotSupported|ActionMismatch|SOAPAction/i,
    "The service does not know this action. The endpoint may belong to another service, or to another version of the contract.",
  ],
  [
    /Addressing|DestinationUnreachable|AddressFilter/i,
    "The service wants other WS-Addressing headers. Switch addressing on, and check its To address.",
  ],
  [
    /\}(Client|Sender)\b/,
    "The service blames the request, so sending it again will not help. Check the values that the reason names.",
  ],
  [
    /\}(Server|Receiver)\b/,
    "The service reports a failure of its own, though many answer a wrong value this way too. Check the values, try later, or send its operator this fault.",
  ],
];

const STATUSES: Readonly<Record<number, string>> = {
  401: "Give credentials in the request's settings.",
  403: "The credentials may lack a right, or the service may want a client certificate or a known IP address.",
  404: "Check the endpoint's path. A WSDL often names a server that is no longer the right one.",
  405: "This address takes no POST. It may be the WSDL's, not the service's.",
  415: "The service wants another content type. Try the port with the other SOAP version, or switch MTOM or request compression off.",
  429: "Wait, then send it again.",
};

/** The likely way forward, beyond what the failure's own message says. */
export function remedyFor({ outcome, response }: CallView): string | undefined {
  if ("fault" in outcome) {
    const { code, subcodes = [], reason, name } = outcome.fault;
    if (name !== undefined)
      return "The contract declares this fault, so the service understood the request and refused it. The detail says why.";
    const told = [code, ...subcodes, reason.slice(0, 500)].join(" ");
    return (
      FAULTS.find(([pattern]) => pattern.test(told))?.[1] ??
      "The code is the service's own. Look it up in the service's documentation."
    );
  }
  if (!("error" in outcome)) return undefined;
  if (outcome.error.kind === "timeout")
    return "The service may have done the work all the same, so check before you send it again.";
  if (!response) return undefined;
  const challenge = /NTLM|Basic|Bearer/i.exec(response.headers["www-authenticate"] ?? "")?.[0];
  if (response.status === 401 && challenge)
    return `The service asks for ${challenge} authentication. Choose it in the request's settings.`;
  return STATUSES[response.status] ?? "Received shows all that came back.";
}
