import { isMembers } from "@/lib/runtime/codec/properties";
import { has, type Section, type Setting } from "./fields";
import { SECURITY } from "./security";

const AUTHENTICATION: Section = {
  title: "Authentication",
  settings: [
    {
      kind: "variant",
      path: "settings.auth",
      label: "HTTP authentication",
      variants: [
        { label: "None" },
        {
          label: "Basic",
          start: { username: "", password: "" },
          is: has("username"),
          settings: [
            { kind: "text", path: "settings.auth.username", label: "User name", required: true },
            { kind: "secret", path: "settings.auth.password", label: "Password", name: "password", required: true },
          ],
        },
        {
          label: "Bearer token",
          start: { bearer: "" },
          is: has("bearer"),
          settings: [{ kind: "secret", path: "settings.auth.bearer", label: "Token", name: "token", required: true }],
        },
        {
          label: "NTLM",
          start: { ntlm: { username: "", password: "" } },
          is: has("ntlm"),
          settings: [
            {
              kind: "text",
              path: "settings.auth.ntlm.username",
              label: "User name",
              placeholder: "DOMAIN\\user",
              required: true,
            },
            {
              kind: "secret",
              path: "settings.auth.ntlm.password",
              label: "Password",
              name: "password",
              required: true,
            },
            { kind: "text", path: "settings.auth.ntlm.domain", label: "Domain" },
            { kind: "text", path: "settings.auth.ntlm.workstation", label: "Workstation" },
          ],
        },
      ],
    },
  ],
};

const CLIENT = "settings.tls.clientCertificate";

const TLS: Section = {
  title: "TLS",
  settings: [
    {
      kind: "part",
      path: CLIENT,
      label: "Client certificate",
      start: {},
      settings: [
        {
          kind: "secret",
          path: `${CLIENT}.data`,
          label: "Certificate or key store (PEM, PKCS#12, JKS)",
          name: "tls-key-store",
          file: true,
        },
        {
          kind: "secret",
          path: `${CLIENT}.key`,
          label: "Private key, if in a file of its own",
          name: "tls-key",
          file: true,
        },
        { kind: "secret", path: `${CLIENT}.password`, label: "Store or key password", name: "tls-password" },
        { kind: "secret", path: `${CLIENT}.keyPassword`, label: "Key's own password (JKS)", name: "tls-key-password" },
        { kind: "text", path: `${CLIENT}.alias`, label: "Key alias", placeholder: "The only key" },
      ],
    },
    {
      kind: "certificate",
      path: "settings.tls.ca.data",
      label: "Authorities to trust",
      help: "In place of the public ones: certificates, or a trust store.",
    },
    { kind: "secret", path: "settings.tls.ca.password", label: "Trust store password", name: "trust-store-password" },
    { kind: "text", path: "settings.tls.serverName", label: "Server name", placeholder: "The endpoint's host" },
    { kind: "flag", path: "settings.tls.alsoTrustPublicAuthorities", label: "Trust the public authorities too" },
    {
      kind: "flag",
      path: "settings.tls.dangerouslySkipHostNameCheck",
      label: "Skip the host name check",
      help: "Unsafe: any host with a trusted certificate can pose as the service.",
    },
    {
      kind: "flag",
      path: "settings.tls.dangerouslyAllowLegacyTls",
      label: "Allow TLS 1.0, 1.1 and short keys",
      help: "Unsafe: only for a service that cannot be updated.",
    },
  ],
};

const PROXY: Section = {
  title: "Proxy",
  settings: [
    {
      kind: "variant",
      path: "settings.proxy",
      label: "Connect",
      variants: [
        { label: "As the server is set up" },
        { label: "Directly", start: false, is: (value) => value === false },
        {
          label: "Through a proxy",
          start: { url: "" },
          is: isMembers,
          settings: [
            {
              kind: "text",
              path: "settings.proxy.url",
              label: "Proxy address",
              placeholder: "http://, https:// or socks5://",
              required: true,
            },
            { kind: "text", path: "settings.proxy.noProxy", label: "Except for hosts", placeholder: "As in NO_PROXY" },
            { kind: "text", path: "settings.proxy.username", label: "Proxy user name" },
            {
              kind: "secret",
              path: "settings.proxy.password",
              label: "Proxy password",
              name: "proxy-password",
              of: "proxy",
            },
            { kind: "flag", path: "settings.proxy.tunnel", label: "Use CONNECT for http:// too" },
          ],
        },
      ],
    },
  ],
};

const HTTP: Section = {
  title: "Timeout and compression",
  settings: [
    {
      kind: "number",
      path: "timeoutMs",
      label: "Timeout (seconds)",
      initial: 30,
      least: 0.001,
      most: 300,
      scale: 1000,
    },
    { kind: "flag", path: "settings.compressReplies", label: "Ask for compressed replies", initial: true },
    {
      kind: "flag",
      path: "settings.compressRequests",
      label: "Compress the request",
      help: "With gzip. Few services accept it.",
    },
    {
      kind: "flag",
      path: "settings.cookies",
      label: "Keep cookies within a call",
      help: "Across redirects and NTLM's handshake.",
    },
  ],
};

const ADDRESSING = [
  ["action", "Action", "The contract's"],
  ["to", "To", "The endpoint"],
  ["messageId", "MessageID", "A new one each time"],
  ["replyTo", "ReplyTo", "Anonymous"],
  ["faultTo", "FaultTo", "None"],
  ["from", "From", "None"],
  ["relatesTo", "RelatesTo", "None"],
  ["namespace", "Addressing namespace", "The contract's, or that of 1.0"],
] as const;

function soapSection(headers: readonly string[], soapAction: string | undefined): Section {
  const mustUnderstand: Setting = {
    kind: "set",
    path: "settings.mustUnderstand",
    label: "Headers marked mustUnderstand",
    options: headers,
    initial: [],
  };
  return {
    title: "SOAP, MTOM and addressing",
    settings: [
      {
        kind: "select",
        path: "settings.mtom",
        label: "MTOM",
        options: [["As the contract asks"], ["On", true], ["Off", false]],
      },
      { kind: "text", path: "settings.soapAction", label: "SOAP action", placeholder: soapAction ?? "None" },
      {
        kind: "variant",
        path: "settings.addressing",
        label: "WS-Addressing",
        variants: [
          { label: "As the contract asks" },
          {
            label: "On",
            start: {},
            is: Boolean,
            settings: ADDRESSING.map(([key, label, placeholder]) => ({
              kind: "text",
              path: `settings.addressing.${key}`,
              label,
              placeholder,
            })),
          },
          { label: "Off", start: false, is: (value) => value === false },
        ],
      },
      ...(headers.length > 0 ? [mustUnderstand] : []),
      {
        kind: "pairs",
        path: "settings.namespaces",
        label: "Namespaces to replace",
        help: "On each line: the contract's, a space, and the one to send.",
      },
      {
        kind: "names",
        path: "settings.maskSecrets",
        label: "Further secret names",
        help: "Elements and headers to treat like passwords.",
      },
      { kind: "flag", path: "settings.strictReplies", label: "Refuse a reply that strays from the schema" },
    ],
  };
}

export function sectionsFor(headers: readonly string[], soapAction: string | undefined): Section[] {
  return [AUTHENTICATION, SECURITY, TLS, PROXY, HTTP, soapSection(headers, soapAction)];
}
