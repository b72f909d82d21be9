import { excerpt, type Scanner } from "./scanner.js";

/** Skips one comment or processing instruction, and says whether there was one. */
export function skipMisc(scanner: Scanner): boolean {
  const start = scanner.index;
  if (scanner.take("<!--")) {
    scanner.until("-->", "comment", start);
    const dashes = scanner.text.indexOf("--", start + 4);
    if (dashes === scanner.index - 3) return true;
    throw scanner.error('A comment cannot hold "--" or end in "-". Put a space after the hyphen.', dashes);
  }
  if (!scanner.take("<?")) return false;
  const target = scanner.name("the name of a processing instruction");
  if (target.toLowerCase() === "xml") {
    throw scanner.error(
      'The XML declaration must come first, once, and start with "<?xml" in lower case. Move or remove this one.',
      start,
    );
  }
  refuseColon(scanner, target);
  if (scanner.take("?>")) return true;
  scanner.requireSpace();
  scanner.until("?>", "processing instruction", start);
  return true;
}

/** For the name that was just read: Namespaces in XML allows colons only in those of elements and attributes. */
export function refuseColon(scanner: Scanner, name: string): void {
  if (!name.includes(":")) return;
  throw scanner.error(`The name "${excerpt(name)}" cannot hold a colon. Remove it.`, scanner.index - name.length);
}

/** Also skips the byte-order marks and blank lines that editors and servers leave before it. */
export function skipXmlDeclaration(scanner: Scanner): void {
  while (scanner.skipSpace() || scanner.take("\uFEFF"));
  if (!/^<\?xml[ \t\r\n?]/.test(scanner.text.slice(scanner.index, scanner.index + 6))) return;
  scanner.index += 5;
  if (!pseudoAttribute(scanner, "version", /^1\.\d+$/, "1.0")) {
    scanner.skipSpace();
    throw scanner.expected('version="1.0" first in the XML declaration');
  }
  pseudoAttribute(scanner, "encoding", /^[A-Za-z][\w.-]*$/, "UTF-8");
  pseudoAttribute(scanner, "standalone", /^(?:yes|no)$/, "yes");
  scanner.skipSpace();
  scanner.require("?>", "to end the XML declaration (version, encoding and standalone, in that order, with spaces)");
}

function pseudoAttribute(scanner: Scanner, name: string, legal: RegExp, example: string): boolean {
  const start = scanner.index;
  if (!(scanner.skipSpace() && scanner.take(name))) {
    scanner.index = start;
    return false;
  }
  scanner.skipSpace();
  scanner.require("=", `after ${name}`);
  scanner.skipSpace();
  const valueStart = scanner.index;
  const value = scanner.quoted(name);
  if (legal.test(value)) return true;
  throw scanner.error(`"${excerpt(value)}" is not a legal ${name}. Write, for example, "${example}".`, valueStart);
}
