import { escapeAttribute } from "../../xml/characters.js";
import { SOAP11_ENCODING, SOAP12_ENCODING, XML, XOP, XS, XSI } from "../../xml/names.js";

const CUSTOMARY: readonly (readonly [string, string])[] = [
  [XSI, "xsi"],
  [XS, "xsd"],
  [SOAP11_ENCODING, "soapenc"],
  [SOAP12_ENCODING, "enc"],
  [XOP, "xop"],
];

/** The prefixes of one document. All are declared on its root, and there is no default namespace to mislead a QName. */
export class Prefixes {
  readonly #byNamespace = new Map<string, string>().set(XML, "xml");
  readonly #byPrefix = new Map<string, string>();
  #declarations = "";
  #count = 0;

  /** `inScope` is by namespace. */
  constructor(inScope: Readonly<Record<string, string>> = {}) {
    for (const namespace of Object.keys(inScope)) this.#byNamespace.set(namespace, inScope[namespace] as string);
    this.#byNamespace.forEach((prefix, namespace) => {
      this.#byPrefix.set(prefix, namespace);
    });
  }

  /** As attributes, each after a space. */
  get declarations(): string {
    return this.#declarations;
  }

  resolve(prefix: string): string | undefined {
    return prefix === "" ? "" : this.#byPrefix.get(prefix);
  }

  prefixFor(namespace: string): string {
    let prefix = this.#byNamespace.get(namespace);
    if (prefix !== undefined) return prefix;
    prefix = CUSTOMARY.find(([known]) => known === namespace)?.[1];
    while (prefix === undefined || !this.claim(prefix, namespace)) prefix = `ns${++this.#count}`;
    return prefix;
  }

  qualify(namespace: string | undefined, local: string): string {
    return namespace ? `${this.prefixFor(namespace)}:${local}` : local;
  }

  /** False where the prefix stands for another namespace already. */
  claim(prefix: string, namespace: string): boolean {
    const bound = this.#byPrefix.get(prefix);
    if (bound !== undefined) return bound === namespace;
    this.#byPrefix.set(prefix, namespace);
    if (!this.#byNamespace.has(namespace)) this.#byNamespace.set(namespace, prefix);
    this.#declarations += ` xmlns:${prefix}="${escapeAttribute(namespace)}"`;
    return true;
  }
}
