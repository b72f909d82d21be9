/** A test of a name's words, and the values that people expect under such a name, the best first. */
type Hint = readonly [words: RegExp, ...values: string[]];

/** Hosts, addresses and telephone numbers are from the ranges that are set aside for examples. */
const TEXTS: readonly Hint[] = [
  [/\be ?mail( address)?$/, "info@example.com"],
  [/\b(url|uri|href|link|web ?site|home ?page|endpoint)$/, "https://example.com/"],
  [/\b(host|domain|server)( ?name)?$/, "example.com"],
  [/\bip ?v ?6( address)?$/, "2001:db8::1"],
  [/\bip( ?v ?4)?( address)?$/, "192.0.2.1"],
  [/\b(mac|hw) address$/, "00:00:5E:00:53:01"],
  [/\b(phone|telephone|tel|fax|telefax|mobile)( number| no)?$/, "+12025550100", "2025550100", "+1-202-555-0100"],
  [/\bcurrency( iso)?( code| id)?$/, "EUR"],
  [/\bcountry name$/, "Germany"],
  [/\b(country|nationality)( iso)?( code| id)?$/, "DE", "DEU", "Germany"],
  [/\b(language|lang)( code| id)?$/, "en", "eng", "EN"],
  [/\b(locale|culture)( code| id)?$/, "en-US", "en_US"],
  [/\btime ?zone( id| name)?$/, "Europe/Berlin", "UTC"],
  [/\b(city|town)( name)?$/, "Berlin"],
  [/\b(zip|postal|postcode|post code)( ?code| zone)?$/, "10115"],
  [/\bstreet( name| address)?$|\baddress( line)?( \d)?$/, "1 Example Street"],
  [/\b(company|organi[sz]ation)( name)?$/, "Example Ltd"],
  [/\biban$/, "DE89370400440532013000"],
  [/\b(bic|bicfi|swift)( code)?$/, "EXMPDEFFXXX", "EXMPDEFF"],
  [/\b(uuid|guid)$/, "123e4567-e89b-42d3-a456-426614174000"],
  [/\b(mime|content|media) (type|code)$/, "text/plain"],
  [/\b(charset|encoding)$/, "UTF-8"],
  [/\bfile ?name$/, "example.txt"],
  [/\b(user ?name|login)$/, "example-user"],
  [/\b(password|passwd|pwd|secret)$/, "your-password"],
  [/\b(token|(api|access|licen[cs]e) key|session id)$/, "your-token"],
  [/\bcolou?r$/, "blue", "#336699"],
  [/\bversion( id| number)?$/, "1.0", "1"],
  [/\b(date ?time|time ?stamp)$/, "2025-03-14T09:30:00Z"],
  [/\bdate$/, "2025-03-14", "20250314"],
  [/\btime$/, "09:30:00", "0930"],
];

const NUMBERS: readonly Hint[] = [
  [/\b(price|amount|budget|cost|fee|balance|total|sum|salary)$/, "19.90", "19.9", "20"],
  [/\b(percent|percentage|rate)$/, "0.5", "5"],
  [/\b(latitude|lat)$/, "52.52"],
  [/\b(longitude|lon|lng)$/, "13.405"],
  [/\b(weight|height|width|length|distance)$/, "2.5", "10"],
  [/\b(page size|limit|max (results|count|rows|items))$/, "10"],
  [/\b(quantity|count)$|^number of\b/, "1"],
  [/\b(offset|skip)$/, "0"],
  [/\byear$/, "2025"],
  [/\bmonth$/, "3"],
  [/\bday$/, "14"],
  [/\bage$/, "30"],
  [/\bport$/, "443"],
  [/\btimeout$/, "30"],
  [/\b(id|identifier|number|no)$/, "1001"],
];

const CODES: readonly Hint[] = [[/\b(code|sku|ref|reference)$/, "ABC123", "ABC", "AB", "A"]];

/** Names that say nothing without that of the element around them. */
const VAGUE = /^(value|code|id|name|number|string|int|long|decimal|item|text|content)$/;

/** Common in banking and in older ERP systems. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  acct: "account",
  addr: "address",
  adr: "address",
  amt: "amount",
  ccy: "currency",
  cd: "code",
  ctry: "country",
  desc: "description",
  dt: "date",
  mob: "mobile",
  nb: "number",
  nbr: "number",
  nm: "name",
  num: "number",
  phne: "phone",
  pst: "postal",
  qty: "quantity",
  strt: "street",
  twn: "town",
};

/** `shipToURL2` gives `ship to url 2`. */
export function wordsOf(name: string): string {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? [])
    .map((word) => word.toLowerCase())
    .map((word) => (Object.hasOwn(ABBREVIATIONS, word) ? ABBREVIATIONS[word] : word))
    .join(" ");
}

/** What a member is called, with its parent's name where its own is vague: `country code`. */
export function topicOf(member: string, parent = ""): string {
  const words = wordsOf(member);
  return VAGUE.test(words) ? `${wordsOf(parent)} ${words}`.trim() : words;
}

function lookUp(hints: readonly Hint[], topics: readonly string[]): string[] {
  return topics.flatMap((topic) => {
    const plain = topic.replace(/s? (type|value|string|item|text|content)$/, "");
    const [, ...values] = hints.find(([words]) => words.test(topic) || words.test(plain)) ?? [];
    return values;
  });
}

export function textHints(topics: readonly string[]): string[] {
  return lookUp([...TEXTS, ...NUMBERS, ...CODES], topics);
}

export function numberHints(topics: readonly string[]): string[] {
  return lookUp(NUMBERS, topics);
}

/** A period ends after it starts, and a birth lies well before both. */
export function dateHint(topic: string): string {
  if (/\b(birth|birthday|birthdate|dob)\b/.test(topic)) return "1990-03-14";
  return /\b(end|to|until|due|expir\w*|return|check ?out)\b/.test(topic) ? "2025-03-21" : "2025-03-14";
}
