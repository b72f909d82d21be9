import { expect, test } from "vitest";
import { mutationsOf, tally } from "./mutations.js";

const MUTATIONS = 10_000;
const SEEDS = [
  '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<!-- c --><?p d?><a b="1" c=\'2\'>t<d/></a><!-- e -->\n',
  '<p:a xmlns:p="urn:p" xmlns="urn:d" p:a="1" a="2"><b xmlns=""><p:c xmlns:p="urn:q" p:a=""/></b><b/><p:c/></p:a>',
  '<a b="x&#10;y\r\n\t&quot;z">1 &lt; 2\r\n&#x1F600;😀é<![CDATA[ <&]]\r]]>\r<b>&amp;&#38;]]</b ><?p?> &gt;</a>',
  // The reader guesses the next name from the last: these names are prefixes of each other, and change places.
  '<r><a x="1" xy="2"><ab/><a/></a><a xy="1" x="2"><a/><ab>t</ab></a><ab x="1"/><a x="1" xy="2"><ab/><abc/></a></r>',
  '<__proto__ constructor="1"><prototype xmlns:toString="urn:t"><toString:valueOf/></prototype><Größe/></__proto__>',
];

test.each(SEEDS.map((text, seed) => ({ text, seed })))(
  "agrees with saxes on mutations of text $seed",
  ({ text, seed }) => {
    expect(tally([text]).read).toBe(1);
    const result = tally(mutationsOf(text, MUTATIONS, seed));
    expect(result.differences).toEqual([]);
    expect(Math.min(result.read, result.refused)).toBeGreaterThan(MUTATIONS / 50);
    expect(result["known difference"]).toBeLessThan(MUTATIONS / 100);
  },
);

test("the comparison notices a difference", () => {
  // saxes does not read a DTD.
  expect(tally(['<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>']).differences).toHaveLength(1);
});
