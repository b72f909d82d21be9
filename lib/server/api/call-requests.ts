import { z } from "zod";
import type { SecuritySettings } from "../../runtime/security/settings.js";
import { originIn, REFERENCE_NAME } from "../keep/references.js";
import { name, place } from "./requests.js";

const text = z.string().optional();
const flag = z.boolean().optional();
const texts = z.array(z.string()).optional();
const login = { username: z.string(), password: z.string().default("") };
const keyStore = z.strictObject({ data: z.string(), key: text, password: text, keyPassword: text, alias: text });
const authority = z.union([z.string(), keyStore]);

const settings = z.strictObject({
  auth: z
    .union(
      [
        z.strictObject(login),
        z.strictObject({ bearer: z.string() }),
        z.strictObject({ ntlm: z.strictObject({ ...login, domain: text, workstation: text }) }),
      ],
      "must be { username, password }, { bearer } or { ntlm: { username, password } }",
    )
    .optional(),
  // WS-Security checks its own settings, and names what is wrong with them.
  security: z
    .record(z.string(), z.unknown())
    .transform((value) => value as SecuritySettings)
    .optional(),
  tls: z
    .strictObject({
      ca: z.union([authority, z.array(authority)]).optional(),
      alsoTrustPublicAuthorities: flag,
      clientCertificate: keyStore.optional(),
      serverName: text,
      dangerouslySkipHostNameCheck: flag,
      dangerouslyAllowLegacyTls: flag,
    })
    .optional(),
  proxy: z
    .union([
      z.literal(false),
      z.strictObject({ url: text, username: text, password: text, noProxy: text, tunnel: flag }),
    ])
    .optional(),
  compressRequests: flag,
  compressReplies: flag,
  cookies: flag,
  mtom: flag,
  addressing: z
    .union([
      z.boolean(),
      z.strictObject({
        namespace: text,
        action: text,
        to: text,
        messageId: text,
        replyTo: text,
        faultTo: text,
        from: text,
        relatesTo: text,
      }),
    ])
    .optional(),
  soapAction: text,
  mustUnderstand: texts,
  namespaces: z.record(z.string(), z.string()).optional(),
  strictReplies: flag,
  maskSecrets: texts,
});

const MAX_DEPTH = 600;

function isShallow(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth < MAX_DEPTH && Object.values(value).every((member) => isShallow(member, depth + 1));
}

const TOO_DEEP = `must not nest more than ${MAX_DEPTH} deep`;
const timeoutMs = z.int().min(1).max(300_000);

const content = z.strictObject({
  ...place,
  operation: z.string(),
  data: z.unknown().refine(isShallow, TOO_DEEP).exactOptional(),
  soapHeaders: z.record(z.string(), z.unknown()).refine(isShallow, TOO_DEEP).exactOptional(),
  envelope: z.string().exactOptional(),
  attachments: z
    .array(z.strictObject({ contentId: z.string(), contentType: z.string(), data: z.string() }))
    .exactOptional(),
  endpoint: z.string().trim().exactOptional(),
  headers: z.record(z.string(), z.string()).exactOptional(),
  settings: settings.refine(isShallow, TOO_DEEP).exactOptional(),
  timeoutMs: timeoutMs.exactOptional(),
  validateRequest: z.boolean().exactOptional(),
});

const NAME_RULE = "must start with a letter, and have at most 64 letters, digits, dots, hyphens and underscores";
const variables = z
  .record(z.string(), z.string().max(10_000))
  .refine((value) => Object.keys(value).every((key) => REFERENCE_NAME.test(key)), `each name ${NAME_RULE}`)
  .refine((value) => Object.keys(value).length <= 200, "must be at most 200");
const environmentId = z.string().exactOptional();
const version = z.int32().exactOptional();

export const call = content.extend({
  timeoutMs: timeoutMs.default(30_000),
  environment: environmentId,
  variables: variables.exactOptional(),
  forms: z.array(z.enum(["text", "bytes", "xml"])).exactOptional(),
  history: z.boolean().exactOptional(),
});

export const savedRequest = z.strictObject({ name, request: content, environment: environmentId, version });

export const environment = z.strictObject({ name, variables, version });

const isOrigin = (value: string): boolean => originIn(value, {}) === value;
const ORIGIN_RULE = "must be an origin with no path, such as https://bank.example";

export const secretKey = z.strictObject({
  name: z.string().regex(REFERENCE_NAME, NAME_RULE),
  origin: z.string().max(300).refine(isOrigin, ORIGIN_RULE),
  proxy: z
    .string()
    .max(300)
    .refine((value) => value === "" || isOrigin(value), ORIGIN_RULE)
    .default(""),
});

export const secret = secretKey.extend({ value: z.string().min(1).max(200_000) });
