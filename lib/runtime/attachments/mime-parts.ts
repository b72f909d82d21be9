import { isMembers } from "../codec/properties.js";
import type { MessageDescriptor } from "../descriptors/service.js";
import type { Issue } from "../errors.js";
import { type Attachment, newContentId, percentDecoded } from "./attachment.js";

/** Takes the parts that a MIME binding sends as attachments out of a message's value. */
export function splitMimeParts(
  { mimeParts }: MessageDescriptor,
  value: unknown,
): { body: unknown; parts: Attachment[]; issues: Issue[] } {
  const parts: Attachment[] = [];
  const issues: Issue[] = [];
  if (!mimeParts) return { body: value, parts, issues };
  const body = isMembers(value) ? { ...value } : undefined;
  for (const { name, contentTypes } of mimeParts) {
    const data = body?.[name];
    delete body?.[name];
    const contentType = contentTypes.find((type) => !type.includes("*")) ?? "application/octet-stream";
    // WS-I Attachments Profile, R2933: the Content-ID starts with the part's name.
    const contentId = `${encodeURIComponent(name)}=${newContentId()}`;
    if (data instanceof Uint8Array) parts.push({ contentId, contentType, data });
    else
      issues.push({ path: name, message: "Expected the bytes of this attachment: a Uint8Array, or base64 in JSON." });
  }
  return { body: body ?? value, parts, issues };
}

/** The reverse: a part goes by its Content-ID, or failing that by its place. `unused` loses those that it takes. */
export function joinMimeParts(
  { mimeParts }: MessageDescriptor,
  body: unknown,
  unused: Set<Attachment>,
  issues: Issue[],
): unknown {
  if (!mimeParts || !isMembers(body)) return body;
  const take = (test: (id: string) => boolean): Uint8Array | undefined => {
    const part = [...unused].find(({ contentId }) => test(percentDecoded(contentId)));
    if (part) unused.delete(part);
    return part?.data;
  };
  const named = mimeParts.map(({ name }) => take((id) => id === name || id.startsWith(`${name}=`)));
  const entries = mimeParts.flatMap(({ name }, index) => {
    const data = named[index] ?? take(() => true);
    if (!data) issues.push({ path: name, message: `The attachment "${name}" is missing.` });
    return data ? [[name, data]] : [];
  });
  return { ...body, ...Object.fromEntries(entries) };
}
