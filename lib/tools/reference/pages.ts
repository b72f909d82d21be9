// The pages of a contract's reference, as JSON. None nests another type's content, so recursion needs no care.
import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import type { SoapVersion } from "../../runtime/descriptors/service.js";

export type ReferenceTarget =
  | { readonly kind: "service" | "type" | "element"; readonly id: string }
  | { readonly kind: "operation"; readonly id: string; readonly service: string; readonly port?: string | undefined };

export interface IndexEntry {
  readonly id: string;
  /** Left out where it is `id`. */
  readonly name?: string | undefined;
}

/** The named types and the global elements, sorted. */
export interface ReferenceIndex {
  readonly namespaces: readonly {
    readonly namespace: string;
    readonly types: readonly IndexEntry[];
    readonly elements: readonly IndexEntry[];
  }[];
}

export interface TypeLink {
  readonly id: string;
  readonly label: string;
  /** It has no page. */
  readonly builtIn?: boolean | undefined;
  readonly anonymous?: boolean | undefined;
  /** It has members, subtypes or a list of values. */
  readonly hasContent?: boolean | undefined;
  /** A subtype with other members may stand in its place. */
  readonly polymorphic?: boolean | undefined;
  /** How many types derive directly from it. */
  readonly subtypes?: number | undefined;
}

interface Documented {
  readonly documentation?: string | undefined;
  /** Left out for a built-in schema, which is not among the files. */
  readonly source?: SourceLocation | undefined;
}

export interface StructureNode extends Documented {
  readonly kind: "element" | "attribute" | "text" | "any" | "anyAttribute" | "sequence" | "choice" | "all";
  readonly name: string;
  readonly minOccurs: number;
  readonly maxOccurs: number | "unbounded";
  readonly type?: TypeLink | undefined;
  /** The id of the global element that it refers to. */
  readonly element?: string | undefined;
  /** Its default, its facets, its property's name where that differs, and so on. */
  readonly notes: readonly string[];
  readonly inheritedFrom?: TypeLink | undefined;
  readonly children?: readonly StructureNode[] | undefined;
}

export interface Usage {
  readonly target: ReferenceTarget;
  readonly label: string;
  /** The members or roles in which it is used there. */
  readonly as: readonly string[];
}

/** A name in a generated file. */
export interface Declaration {
  readonly file: string;
  readonly name: string;
}

export interface Facet {
  readonly name: string;
  readonly value: string;
}

interface Page extends Documented {
  readonly name: string;
  readonly namespace?: string | undefined;
  readonly declaration?: Declaration | undefined;
}

export interface TypePage extends Page {
  readonly kind: "type";
  readonly link: TypeLink;
  readonly variety: "complex" | "atomic" | "list" | "union" | "array";
  readonly notes: readonly string[];
  /** The root first. */
  readonly ancestors: readonly TypeLink[];
  readonly derivation: "extension" | "restriction";
  readonly subtypes: readonly TypeLink[];
  /** A list's item type, or a union's members. */
  readonly madeOf: readonly TypeLink[];
  /** With the inherited members. */
  readonly structure: readonly StructureNode[];
  /** Those in force, inherited ones included. */
  readonly facets: readonly Facet[];
  readonly values: readonly { readonly value: string; readonly documentation?: string | undefined }[];
  readonly usedBy: readonly Usage[];
}

export interface ElementPage extends Page {
  readonly kind: "element";
  readonly root: StructureNode;
  readonly abstract: boolean;
  readonly head?: Usage | undefined;
  readonly substitutes: readonly Usage[];
  /** The name of each key, keyref and unique, and what it selects. */
  readonly constraints: readonly Facet[];
  readonly usedBy: readonly Usage[];
}

export interface MessagePage {
  readonly body: StructureNode;
  readonly headers: readonly StructureNode[];
  readonly attachments: readonly Facet[];
  /** Of WS-Addressing. */
  readonly action?: string | undefined;
}

export interface OperationPage extends Page {
  readonly kind: "operation";
  readonly key: string;
  readonly service: { readonly id: string; readonly name: string };
  readonly port: string;
  /** All that offer it. */
  readonly ports: readonly string[];
  readonly signature: string;
  readonly soapVersion: SoapVersion;
  readonly soapAction?: string | undefined;
  /** Such as `document/literal`. */
  readonly style: string;
  readonly input: MessagePage;
  readonly output?: MessagePage | undefined;
  readonly faults: readonly (Documented & { readonly name: string; readonly detail: StructureNode })[];
}

export interface ServicePage extends Page {
  readonly kind: "service";
  readonly id: string;
  readonly ports: readonly (Documented & {
    readonly name: string;
    readonly binding: string;
    readonly portType: string;
    readonly soapVersion: SoapVersion;
    readonly address?: string | undefined;
    readonly policy: readonly string[];
  })[];
  readonly operations: readonly { readonly key: string; readonly summary?: string | undefined }[];
}

export type ReferencePage = TypePage | ElementPage | OperationPage | ServicePage;
