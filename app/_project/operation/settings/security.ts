import { choices, type Section, type Setting } from "./fields";

const AT = "settings.security";
const DIGESTS = ["sha256", "sha384", "sha512", "sha1"];
const REFERENCES = ["issuerSerial", "subjectKeyIdentifier", "thumbprint"];
const SIGNED = ["Body", "Timestamp", "UsernameToken", "Addressing"];
const WITH_DIGEST = [["With a digest only"], ["Always", true], ["Never", false]] as const;

function keySettings(part: "sign" | "decrypt", whose: string): Setting[] {
  const path = `${AT}.${part}`;
  return [
    {
      kind: "secret",
      path: `${path}.keyStore`,
      label: `${whose} key store (PKCS#12, JKS)`,
      name: `${part}-key-store`,
      file: true,
    },
    {
      kind: "secret",
      path: `${path}.key`,
      label: `Or ${whose.toLowerCase()} key (PEM)`,
      name: `${part}-key`,
      file: true,
    },
    { kind: "secret", path: `${path}.password`, label: `${whose} store or key password`, name: `${part}-password` },
    {
      kind: "secret",
      path: `${path}.keyPassword`,
      label: `${whose} key's own password (JKS)`,
      name: `${part}-key-password`,
    },
    { kind: "text", path: `${path}.alias`, label: `${whose} key alias`, placeholder: "The only key" },
    {
      kind: "certificate",
      path: `${path}.certificate`,
      label: `${whose} certificate`,
      help: "Where the PEM key comes without it.",
    },
  ];
}

export const SECURITY: Section = {
  title: "WS-Security",
  settings: [
    {
      kind: "part",
      path: `${AT}.usernameToken`,
      label: "UsernameToken",
      start: { username: "" },
      settings: [
        { kind: "text", path: `${AT}.usernameToken.username`, label: "Token user name", required: true },
        { kind: "secret", path: `${AT}.usernameToken.password`, label: "Token password", name: "wss-password" },
        {
          kind: "select",
          path: `${AT}.usernameToken.passwordType`,
          label: "Password type",
          options: choices("text", "digest"),
        },
        { kind: "select", path: `${AT}.usernameToken.nonce`, label: "Nonce", options: WITH_DIGEST },
        { kind: "select", path: `${AT}.usernameToken.created`, label: "Created", options: WITH_DIGEST },
      ],
    },
    {
      kind: "part",
      path: `${AT}.timestamp`,
      label: "Timestamp",
      start: {},
      settings: [
        { kind: "number", path: `${AT}.timestamp.ttlSeconds`, label: "Lives for (seconds)", initial: 300, least: 1 },
      ],
    },
    {
      kind: "part",
      path: `${AT}.sign`,
      label: "Sign the request",
      start: {},
      settings: [
        ...keySettings("sign", "Signing"),
        {
          kind: "select",
          path: `${AT}.sign.reference`,
          label: "Signing key reference",
          options: choices("binarySecurityToken", ...REFERENCES),
        },
        { kind: "select", path: `${AT}.sign.digest`, label: "Digest", options: choices(...DIGESTS) },
        {
          kind: "select",
          path: `${AT}.sign.signatureDigest`,
          label: "Signature digest",
          options: choices("The same", ...DIGESTS),
        },
        { kind: "names", path: `${AT}.sign.headers`, label: "Further headers to sign", help: "Names, or * for all." },
        {
          kind: "set",
          path: `${AT}.sign.parts`,
          label: "Signed parts",
          options: [...SIGNED, "BinarySecurityToken"],
          initial: SIGNED,
        },
      ],
    },
    {
      kind: "part",
      path: `${AT}.verify`,
      label: "Verify the reply's signature",
      start: { certificates: [] },
      settings: [
        { kind: "certificates", path: `${AT}.verify.certificates`, label: "The service's signing certificate" },
        { kind: "number", path: `${AT}.verify.clockSkewSeconds`, label: "Clock skew (seconds)", initial: 60, least: 0 },
        {
          kind: "select",
          path: `${AT}.verify.allowSha1`,
          label: "Accept SHA-1",
          options: [["If the request uses it"], ["Always", true], ["Never", false]],
        },
        { kind: "flag", path: `${AT}.verify.requireTimestamp`, label: "Require a signed Timestamp" },
        { kind: "flag", path: `${AT}.verify.allowUnsignedFaults`, label: "Accept unsigned faults" },
        { kind: "flag", path: `${AT}.verify.allowUnsignedHeaders`, label: "Keep unsigned headers" },
        { kind: "flag", path: `${AT}.verify.allowUnsignedAttachments`, label: "Accept unsigned attachments" },
      ],
    },
    {
      kind: "part",
      path: `${AT}.encrypt`,
      label: "Encrypt the request",
      start: {},
      settings: [
        { kind: "certificate", path: `${AT}.encrypt.certificate`, label: "The service's encryption certificate" },
        {
          kind: "select",
          path: `${AT}.encrypt.cipher`,
          label: "Cipher",
          options: choices(
            "aes256-gcm",
            "aes192-gcm",
            "aes128-gcm",
            "aes256-cbc",
            "aes192-cbc",
            "aes128-cbc",
            "tripledes-cbc",
          ),
        },
        {
          kind: "select",
          path: `${AT}.encrypt.keyTransport`,
          label: "Key transport",
          options: choices("rsa-oaep", "rsa-oaep-sha256", "rsa-1_5"),
        },
        {
          kind: "select",
          path: `${AT}.encrypt.reference`,
          label: "Encryption key reference",
          options: choices(...REFERENCES, "binarySecurityToken"),
        },
        { kind: "flag", path: `${AT}.encrypt.beforeSigning`, label: "Encrypt before signing" },
      ],
    },
    {
      kind: "part",
      path: `${AT}.decrypt`,
      label: "Decrypt the reply",
      help: "With the signing key, unless you give another.",
      start: {},
      settings: [
        ...keySettings("decrypt", "Decryption"),
        { kind: "flag", path: `${AT}.decrypt.required`, label: "Refuse a reply that is not encrypted" },
      ],
    },
    { kind: "text", path: `${AT}.actor`, label: "Actor or role of the Security header", placeholder: "None" },
    { kind: "flag", path: `${AT}.mustUnderstand`, label: "Mark the Security header mustUnderstand", initial: true },
  ],
};
