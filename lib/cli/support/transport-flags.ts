import { type Command, InvalidArgumentError, Option } from "commander";

export interface TransportFlags {
  readonly header?: Record<string, string>;
  readonly timeout?: number;
  readonly user?: string;
  readonly ntlm?: boolean;
  readonly bearer?: string;
  readonly credentialOrigin?: string[];
  readonly cacert?: string[];
  readonly cacertPass?: string;
  readonly caNative?: boolean;
  readonly cert?: string;
  readonly key?: string;
  readonly pass?: string;
  readonly keyPass?: string;
  readonly alias?: string;
  readonly serverName?: string;
  readonly dangerouslySkipHostNameCheck?: boolean;
  readonly dangerouslyAllowLegacyTls?: boolean;
  readonly proxy?: string;
  readonly proxyUser?: string;
  readonly proxytunnel?: boolean;
  readonly noproxy?: string;
  readonly cookie?: string;
  readonly compressed?: boolean;
  readonly compressRequest?: boolean;
}

/** The flags of every command that may use the network. They have curl's names where curl has them. */
export function addTransportFlags(command: Command): Command {
  const options = [
    new Option("-H, --header <header>", 'an HTTP header, as "Name: value"; may be repeated').argParser(parseHeader),
    new Option("--timeout <milliseconds>", "how long to wait for each reply").argParser(parseTimeout),
    secret("-u, --user <user:password>", "for HTTP Basic, or for NTLM", "USER"),
    new Option("--ntlm", "use NTLM; the user may be DOMAIN\\name"),
    secret("--bearer <token>", "a Bearer token", "BEARER"),
    new Option("--credential-origin <url>", "a further origin whose imports get the credentials").argParser(addOrigin),
    new Option("--cacert <file>", "the certificates to trust; may be repeated").argParser(add),
    secret("--cacert-pass <password>", "of a PKCS#12 trust store", "CACERT_PASS"),
    new Option("--ca-native", "trust the public authorities as well"),
    new Option("-E, --cert <file>", "a client certificate: PEM, PKCS#12 or JKS"),
    new Option("--key <file>", "its private key, where that is apart"),
    secret("--pass <password>", "of the key store or the key", "PASS"),
    secret("--key-pass <password>", "where the key's is not the store's", "KEY_PASS"),
    new Option("--alias <name>", "which key of the store"),
    new Option("--server-name <host>", "the name to expect in the service's certificate"),
    new Option("--dangerously-skip-host-name-check", "accept a trusted certificate of any host"),
    new Option("--dangerously-allow-legacy-tls", "accept TLS 1.0 and weak keys"),
    new Option("-x, --proxy <url>", "http://, https:// or socks5://; by default from the usual variables"),
    secret("-U, --proxy-user <user:password>", "for the proxy", "PROXY_USER"),
    new Option("--proxytunnel", "use CONNECT for http:// too"),
    new Option("--noproxy <hosts>", "hosts to reach directly, or *"),
    new Option("-b, --cookie <cookies>", 'as "name=value; name=value"; or @file'),
    new Option("--compressed", "ask for compressed replies (the default)"),
    new Option("--no-compressed", "ask for plain replies"),
    new Option("--compress-request", "send the request with gzip"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Connection:"));
  return command;
}

function secret(flags: string, description: string, variable: string): Option {
  return new Option(flags, `${description}; or @file`).env(`SOAPSTONE_${variable}`);
}

function add(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function addOrigin(text: string, earlier: readonly string[] = []): string[] {
  return add(parseHttpUrl(text), earlier);
}

export function parseHttpUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("Give a URL that starts with http:// or https://.");
}

function parseHeader(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError('Write it as "Name: value", on one line.');
  return { ...earlier, [name]: value.trim() };
}

function parseTimeout(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number of milliseconds, above 0.");
}
