import { decodeXmlBytes, XmlEncodingError } from "../../../runtime/xml/charset.js";

/** For people to read, so bytes that are no text give replacement characters, not an error. */
export function displayText({ bytes, charset }: { bytes: Uint8Array; charset?: string | undefined }): string {
  try {
    return decodeXmlBytes(bytes, charset).text;
  } catch (error) {
    if (error instanceof XmlEncodingError) return new TextDecoder().decode(bytes);
    throw error;
  }
}
