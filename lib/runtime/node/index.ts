export { type KeyMaterial, type KeyPair, type KeyStoreSource, readCertificates, readKeyStore } from "./key-store.js";
export { type NodeListener, toNodeListener } from "./listener.js";
export type { NtlmCredentials, OutboundGuard, ProxySettings, TlsSettings, TransportSettings } from "./settings.js";
export { type NodeTransport, nodeTransport } from "./transport.js";
