import { type IsSecret, secretNames } from "@/lib/runtime/http/mask";
import { referencesIn, replaceReferences } from "@/lib/server/keep/references";
import type { Draft } from "./draft";

const JSON_TOKEN = /("(?:[^"\\\n]|\\.)*"?)(\s*:)?|[{}[\],]|[^\s"{}[\],]+/g;
const XML_TOKEN = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<(?:[^<>"']|"[^"<]*"?|'[^'<]*'?)*>?|[^<]+/g;
/** Keys that give a value its shape, and say nothing of its owner. */
const SHAPE = /^(\$type|\$nil|name)$/;

/** The draft with the values of secret names left empty. It works on text, as that may not parse. References stay. */
export function withoutSecrets(draft: Draft): Draft {
  const { message, endpoint, httpHeaders, settings } = draft;
  const byName = secretNames(settings.maskSecrets ?? []);
  const isSecret: IsSecret = (name) => byName(name.replace(/^.*[}:@]|\$\d+$/g, ""));
  const { proxy } = settings;
  return {
    ...draft,
    message: {
      body: scrubJson(message.body, isSecret),
      soapHeaders: scrubJson(message.soapHeaders, isSecret),
      envelope: message.envelope && scrubXml(message.envelope, isSecret),
    },
    endpoint: endpoint && scrubUrl(endpoint, isSecret),
    httpHeaders: httpHeaders.replace(/^([ \t#]*([\w.-]+)[ \t:=]+)(.*)$/gm, (line, start, name, value) =>
      isSecret(name) && !isHarmless(value.replace(/^(Bearer|Basic)\s/i, "")) ? start : line,
    ),
    settings: proxy ? { ...settings, proxy: { ...proxy, url: proxy.url && scrubUrl(proxy.url, isSecret) } } : settings,
  };
}

function isHarmless(text: string): boolean {
  return text.trim() === "" || (referencesIn(text).length > 0 && replaceReferences(text, () => "").trim() === "");
}

function scrubUrl(url: string, isSecret: IsSecret): string {
  return url
    .replace(/^(\s*(?:\w+:\/\/)?(?:\$\{[^}]*\}|[^/:$])*):(?!\/\/)([^/]*)@/, (all, user, password) =>
      isHarmless(password) ? all : `${user}:@`,
    )
    .replace(/([?&]([^=&#]*)=)([^&#]*)/g, (all, start, name, value) =>
      isSecret(name) && !isHarmless(value) ? start : all,
    );
}

function scrubJson(text: string, isSecret: IsSecret): string {
  const outer: { key: string; secret: boolean }[] = [];
  let level = { key: "", secret: false };
  return text.replace(JSON_TOKEN, (token, quoted: string | undefined, colon: string | undefined) => {
    const content = quoted?.replace(/^"|"$/g, "") ?? token;
    const hidden = level.secret || isSecret(level.key);
    if (colon) level.key = content;
    else if (token === "{" || token === "[") {
      outer.push(level);
      level = { key: "", secret: hidden };
    } else if (token === "}" || token === "]") level = outer.pop() ?? level;
    // A generic node, or a pair of name and value, is as secret as its name.
    else if (SHAPE.test(level.key)) level.secret ||= level.key === "name" && isSecret(content);
    else if (hidden && !isHarmless(content) && !/^(,|:|true|false|null)$/.test(token)) return '""';
    else if (quoted && content.includes("<"))
      return `"${scrubXml(content, isSecret)}${quoted.endsWith('"') ? '"' : ""}`;
    return token;
  });
}

function scrubXml(text: string, isSecret: IsSecret): string {
  const open: boolean[] = [];
  return text.replace(XML_TOKEN, (token) => {
    const inSecret = open.at(-1) === true;
    if (token.startsWith("<!--")) return `<!--${scrubXml(token.slice(4), isSecret)}`;
    if (token.startsWith("<![") && !inSecret) return `<![${scrubXml(token.slice(3), isSecret)}`;
    if (!token.startsWith("<") || token.startsWith("<![")) return inSecret && !isHarmless(token) ? "" : token;
    if (token.startsWith("</")) open.pop();
    else if (!/^<[?!]|\/>$/.test(token)) open.push(inSecret || isSecret(/^<([^\s/>]*)/.exec(token)?.[1] ?? ""));
    return token.replace(/(\s([^\s=]+)\s*=\s*\\?(["']))(.*?)(\\?\3|$)/gs, (all, start, name, _, value, end) =>
      isSecret(name) && !name.startsWith("xmlns") && !isHarmless(value) ? start + end : all,
    );
  });
}
