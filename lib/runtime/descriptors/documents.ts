/** Text, the location of another document, or the address of a port. */
export type DocumentPiece =
  string | { readonly query: string } | { readonly port: string; readonly binding: string; readonly address: string };

/** A contract's WSDL and XSD documents as a server publishes them, with a gap for each location and address. */
export interface PublishedDocuments {
  /** By the query that asks for each: `wsdl=1`, `xsd=2`. */
  readonly documents: Readonly<Record<string, readonly DocumentPiece[]>>;
  /** The query of each service's own WSDL, by the service's `id`. */
  readonly entries: Readonly<Record<string, string>>;
}
