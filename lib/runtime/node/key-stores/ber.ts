import forge from "node-forge";

/** A node, or the place where a damaged file has none. The readers below throw for that. */
export type Asn1 = forge.asn1.Asn1 | undefined;

export function parseBer(bytes: Buffer): Asn1 {
  // The library's types lack its options.
  const options = { parseAllBytes: false, decodeBitStrings: false } as unknown as boolean;
  return forge.asn1.fromDer(bytes.toString("latin1"), options);
}

export function childrenOf(node: Asn1): forge.asn1.Asn1[] {
  if (Array.isArray(node?.value)) return node.value;
  throw new TypeError("A constructed value is missing.");
}

/** BER may split a string into pieces. */
export function octetsOf(node: Asn1): Buffer {
  return typeof node?.value === "string"
    ? Buffer.from(node.value, "latin1")
    : Buffer.concat(childrenOf(node).map(octetsOf));
}

export function oidOf(node: Asn1): string {
  return forge.asn1.derToOid(forge.util.createBuffer(octetsOf(node).toString("latin1")));
}

export function derOf(node: Asn1): Buffer {
  if (!node) throw new TypeError("A value is missing.");
  return Buffer.from(forge.asn1.toDer(node).getBytes(), "latin1");
}
