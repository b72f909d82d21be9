// PostgreSQL refuses U+0000 in text, and libSQL cuts the text there. So it is stored as U+FDD0 U+FDD1, two of
// Unicode's noncharacters, and a U+FDD0 that could be taken for an escape as U+FDD0 U+FDD2.

export function storedText(text: string): string {
  return text.replace(/\0|\uFDD0(?=[\uFDD1\uFDD2])/g, (unit) => (unit === "\0" ? "\uFDD0\uFDD1" : "\uFDD0\uFDD2"));
}

export function originalText(stored: string): string {
  return stored.replace(/\uFDD0[\uFDD1\uFDD2]/g, (pair) => (pair === "\uFDD0\uFDD1" ? "\0" : "\uFDD0"));
}
