/** R2028 and R2029: what the schemas of WSDL 1.1 and of its SOAP binding allow. */
import type { DocumentElement } from "../../../compiler/bundle/bundle.js";
import { WSDL11 } from "../../../compiler/bundle/vocabulary.js";
import { attributeOf } from "../../../compiler/wsdl/syntax.js";
import { SOAP11_BINDING, SOAP12_BINDING } from "../../../compiler/wsdl/wsdl11/extensions.js";
import { didYouMean } from "../../../runtime/near-miss.js";
import { isNcName } from "../../../runtime/xml/characters.js";
import type { Report, Subject } from "../subject.js";

interface Shape {
  /** A required one ends in `!`. */
  readonly attributes: readonly string[];
  readonly children: ReadonlyMap<string, Shape>;
}

function shape(attributes: string, children: Record<string, Shape> = {}): Shape {
  return { attributes: attributes.match(/\S+/g) ?? [], children: new Map(Object.entries(children)) };
}

const DEFINITIONS = shape("name targetNamespace", {
  import: shape("namespace! location"),
  types: shape(""),
  message: shape("name!", { part: shape("name! element type") }),
  portType: shape("name!", {
    operation: shape("name! parameterOrder", {
      input: shape("name message!"),
      output: shape("name message!"),
      fault: shape("name! message!"),
    }),
  }),
  binding: shape("name! type!", {
    operation: shape("name!", { input: shape("name"), output: shape("name"), fault: shape("name!") }),
  }),
  service: shape("name!", { port: shape("name! binding!") }),
});

const ENCODING = "use encodingStyle namespace";

/** What is missing or misused here and has a rule of its own, such as a header's `parts`, is left to that rule. */
const SOAP = shape("", {
  binding: shape("transport style"),
  operation: shape("soapAction soapActionRequired style"),
  body: shape(`parts ${ENCODING}`),
  fault: shape(`name ${ENCODING}`),
  header: shape(`message! part parts ${ENCODING}`, { headerfault: shape(`message! part parts ${ENCODING}`) }),
  address: shape("location!"),
});

const KEYWORDS = new Map([
  ["style", ["document", "rpc"]],
  ["use", ["literal", "encoded"]],
]);

function isSoap({ namespace }: DocumentElement): boolean {
  return namespace === SOAP11_BINDING || namespace === SOAP12_BINDING;
}

export function checkWsdlVocabulary({ descriptions }: Subject, report: Report): void {
  for (const root of descriptions) checkNode(root, DEFINITIONS, report);
}

function checkNode(node: DocumentElement, own: Shape, report: Report): void {
  checkAttributes(node, own, report);
  for (const child of node.children) {
    if (child.namespace === WSDL11 ? child.local === "documentation" : !isSoap(child)) continue;
    const { children } = child.namespace === node.namespace ? own : SOAP;
    const known = children.get(child.local);
    if (known) checkNode(child, known, report);
    else {
      const remedy = didYouMean(child.local, children.keys()) || " Move or remove it.";
      report(isSoap(child) ? "R2029" : "R2028", child, `<${child.local}> does not belong in <${node.local}>.${remedy}`);
    }
  }
}

function checkAttributes(node: DocumentElement, { attributes }: Shape, report: Report): void {
  const rule = isSoap(node) ? "R2029" : "R2028";
  const names = attributes.map((name) => name.replace("!", ""));
  for (const [name, value] of node.attributes) {
    const words = KEYWORDS.get(name);
    if (name.startsWith("{")) continue;
    if (!names.includes(name)) {
      report(rule, node, `<${node.local}> has no attribute "${name}".${didYouMean(name, names) || " Remove it."}`);
    } else if (words && !words.includes(value.trim())) {
      report(rule, node, `"${value}" is not a legal ${name}. Write "${words.join('" or "')}".`);
    } else if (name === "name" && !isNcName(value.trim())) {
      report(rule, node, `"${value}" is not an XML name. Rename it, with no space, colon or leading digit.`);
    }
  }
  for (const name of names.filter((one) => attributes.includes(`${one}!`))) {
    if (node.attributes.has(name) && (name !== "message" || attributeOf(node, name))) continue;
    report(rule, node, `This ${node.local} has no "${name}" attribute. Add one.`);
  }
}
