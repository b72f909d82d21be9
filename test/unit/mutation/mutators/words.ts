/** Long runs, on which a careless pattern or search takes quadratic time. */
const RUNS = [" ", "0", "a", "A", "_", ".", "/", "a.", "a ", "\n", ",", "[]"].flatMap((unit) => {
  const run = unit.repeat(60_000);
  return [`a${run}b`, `1.${run}1!`];
});

export const NAMES = [
  ...["__proto__", "constructor", "prototype", "toString", "hasOwnProperty", "then", "length", "default", "class"],
  ...["Object", "undefined", "index", "_", "é", "a.b-c", "1a", "a b", "", "$value", "$items", "$type", "*/", "`\\"],
  ...["Envelope", "Body", "Header", "Fault", "item", "Array", "xml", "xmlns", "a:b:c", ":", "{", "{urn:a}b"],
  ...["a", "A", "_", "1", "a."].map((unit) => `a${unit.repeat(60_000)}Password`),
];

export const NUMERALS = [
  ...["0", "1", "2", "-1", "-0", "+1", "007", "1.5", ".", "1e3", "1e999999999", "1e-999999999", "NaN", "INF", "0x10"],
  ...["255", "65536", "1000000", "2147483648", "4294967296", "9007199254740993", "unbounded", "", " "],
  ...["9".repeat(400), `-${"9".repeat(400)}`, `0.${"0".repeat(400)}1`],
];

export const TEXTS = [
  ...NUMERALS,
  ...RUNS,
  ...["true", "false", "#all", "##other", "##any", "##local", "%", "%zz", "cid:%", "cid:", "#", "//", "../..", "a\nb"],
  ...[
    "2024-02-30",
    "0000-00-00",
    "-999999999999-12-31T24:00:00+14:00",
    "275761-01-01T00:00:00Z",
    "23:59:60",
    "--02-29",
  ],
  ...["P", "P99999999999999999999Y", "-PT0.000000000000000001S", "====", "QQ=", "AAAA", "f", "😀", "\u2028", "x:y"],
  ...[
    "http://[",
    "urn:a b",
    "a[1][2]",
    "xs:int[4294967296]",
    "xs:int[2,2]",
    "xs:int[][]",
    "[999999999]",
    "[1,1]",
    "[-1]",
  ],
];

export const PATTERNS = [
  ...["(a*)*b", "(a|a)+b", "(.*){30}x", "(\\w+\\s?)+!", "((a{1,100}){1,100}){1,100}", "a{999999999}", "(){999999999}"],
  ...[
    "a{2,1}",
    "[z-a]",
    "[",
    "(",
    "\\",
    "\\p{Nope}",
    "\\p{IsGreek}+",
    "[^\\s\\S]",
    "[a-z-[a-z]]",
    "(?=a)",
    "\\1",
    "|",
    "",
  ],
  ...[`${"(".repeat(5000)}a${")".repeat(5000)}`, `${"[a-".repeat(5000)}[b]${"]".repeat(5000)}`, "a?".repeat(5000)],
];

export const BUILT_IN_TYPES = `anyType anySimpleType string token QName NOTATION ID IDREF IDREFS ENTITY NMTOKENS boolean
  decimal integer unsignedLong byte double date dateTime time gMonthDay duration hexBinary base64Binary anyURI`.split(
  /\s+/,
);

export const FACETS = `length minLength maxLength pattern enumeration whiteSpace minInclusive maxInclusive minExclusive
  maxExclusive totalDigits fractionDigits`.split(/\s+/);

export const CHARSETS = [
  "utf-16",
  "UTF-16BE",
  "utf-32",
  "utf-7",
  "latin1",
  "shift_jis",
  "ibm037",
  "__proto__",
  "",
  '"',
];
