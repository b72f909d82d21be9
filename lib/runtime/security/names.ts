export { MESSAGE_SECURITY, WSSE, WSU } from "../soap/tokens/names.js";

export const WSSE11 = "http://docs.oasis-open.org/wss/oasis-wss-wssecurity-secext-1.1.xsd";
export const MESSAGE_SECURITY_11 = "http://docs.oasis-open.org/wss/oasis-wss-soap-message-security-1.1";
export const X509_PROFILE = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-x509-token-profile-1.0";
export const DS = "http://www.w3.org/2000/09/xmldsig#";
export const DS_MORE = "http://www.w3.org/2001/04/xmldsig-more#";
export const XENC = "http://www.w3.org/2001/04/xmlenc#";
export const XENC11 = "http://www.w3.org/2009/xmlenc11#";
export const EXCLUSIVE_C14N = "http://www.w3.org/2001/10/xml-exc-c14n#";
export const INCLUSIVE_C14N = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
