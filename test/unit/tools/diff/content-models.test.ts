import fc from "fast-check";
import { expect, test } from "vitest";
import { diff } from "../../../../lib/index.js";
import { contractOf, schema } from "./support.js";

const occurs = fc.constantFrom("", "", 'minOccurs="0"', 'maxOccurs="2"', 'minOccurs="0" maxOccurs="unbounded"');
const leaf = fc
  .tuple(fc.constantFrom("a", "b", "c"), occurs)
  .map(([name, more]) => `<element name="${name}" type="string" ${more}/>`);
const groupOf = (member) =>
  fc
    .tuple(fc.constantFrom("sequence", "choice"), occurs, fc.array(member, { minLength: 1, maxLength: 2 }))
    .map(([kind, more, members]) => `<${kind} ${more}>${members.join("")}</${kind}>`);
const model = groupOf(fc.oneof(leaf, groupOf(leaf)));

const words = [""];
for (const word of words) if (word.length < 5) words.push(...[..."abc"].map((name) => word + name));
const documents = words.map((word) => `<r xmlns="urn:t">${word.replace(/./g, "<$&/>")}</r>`);

test("a document that only one version accepts is never missed, and a model is no change to itself", async () => {
  const compiled = (content) => contractOf(schema(`<element name="r"><complexType>${content}</complexType></element>`));
  const property = fc.asyncProperty(model, model, async (first, second) => {
    const [old, next] = [await compiled(first), await compiled(second)];
    const { changes } = diff(old, next, { strictReplies: true });
    const valid = documents.map((xml) => [old.validate(xml).valid, next.validate(xml).valid]);
    if (valid.some(([before, after]) => before && !after))
      expect(changes.map(({ request }) => request)).toContain("breaking");
    if (valid.some(([before, after]) => !before && after))
      expect(changes.map(({ reply }) => reply)).toContain("breaking");
    expect(diff(old, old).changes).toEqual([]);
  });
  await fc.assert(property, { numRuns: 40 });
}, 60_000);
