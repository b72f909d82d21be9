import com.sun.net.httpserver.*;
import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.security.KeyStore;
import java.util.*;
import javax.security.auth.callback.*;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.ws.security.*;
import org.apache.ws.security.components.crypto.Merlin;
import org.apache.ws.security.message.*;
import org.w3c.dom.*;

/**
 * Checks a request with WSS4J, and answers with its text, its file and what WSS4J found in it.
 * The query says how to protect the reply: steps=timestamp,sign,encrypt and reference, cipher, transport, sha1, ttl.
 * Arguments: host, port, and the folder with service.p12 and client.pem.
 */
public class Vault {
  static final String NS = "urn:vault";
  static final Merlin crypto = new Merlin();

  public static void main(String[] args) throws Exception {
    WSSConfig.init();
    KeyStore store = KeyStore.getInstance(new File(args[2], "service.p12"), "store".toCharArray());
    try (InputStream in = new FileInputStream(new File(args[2], "client.pem"))) {
      store.setCertificateEntry("client", java.security.cert.CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    crypto.setKeyStore(store);
    HttpServer server = HttpServer.create(new InetSocketAddress(args[0], Integer.parseInt(args[1])), 0);
    server.createContext("/", Vault::handle);
    server.start();
  }

  static void handle(HttpExchange exchange) throws IOException {
    String soap = WSConstants.URI_SOAP11_ENV;
    Document reply;
    int status = 200;
    try {
      try {
        Document request = parse(envelopeOf(exchange));
        soap = request.getDocumentElement().getNamespaceURI();
        reply = answer(request, soap);
        protect(reply, soap, exchange.getRequestURI().getQuery());
      } catch (Exception refusal) {
        status = 500;
        reply = parse(("<s:Envelope xmlns:s='" + WSConstants.URI_SOAP11_ENV + "'><s:Body><s:Fault><faultcode>s:Client</faultcode>"
            + "<faultstring/></s:Fault></s:Body></s:Envelope>").getBytes());
        reply.getElementsByTagName("faultstring").item(0).setTextContent(refusal + " " + refusal.getCause());
      }
      exchange.getResponseHeaders().set("Content-Type", soap.equals(WSConstants.URI_SOAP11_ENV) ? "text/xml" : "application/soap+xml");
      exchange.sendResponseHeaders(status, 0);
      TransformerFactory.newInstance().newTransformer().transform(new DOMSource(reply), new StreamResult(exchange.getResponseBody()));
    } catch (Exception failure) {
      failure.printStackTrace();
    }
    exchange.close();
  }

  /** WSS4J knows no MTOM: as a stack would, put the parts back as base64 first. */
  static byte[] envelopeOf(HttpExchange exchange) throws IOException {
    byte[] bytes = exchange.getRequestBody().readAllBytes();
    String type = exchange.getRequestHeaders().getFirst("Content-Type");
    if (!type.startsWith("multipart/")) return bytes;
    String boundary = "\r\n--" + type.replaceAll(".*boundary=\"?([^\";]+).*", "$1");
    String[] parts = ("\r\n" + new String(bytes, StandardCharsets.ISO_8859_1)).split(java.util.regex.Pattern.quote(boundary));
    String xml = parts[1].split("\r\n\r\n", 2)[1];
    for (int i = 2; i < parts.length - 1; i++) {
      byte[] data = parts[i].split("\r\n\r\n", 2)[1].getBytes(StandardCharsets.ISO_8859_1);
      xml = xml.replaceFirst("<xop:Include [^>]*/>", Base64.getEncoder().encodeToString(data));
    }
    return xml.getBytes(StandardCharsets.ISO_8859_1);
  }

  @SuppressWarnings("unchecked")
  static Document answer(Document request, String soap) throws Exception {
    CallbackHandler passwords = callbacks -> {
      WSPasswordCallback callback = (WSPasswordCallback) callbacks[0];
      callback.setPassword(callback.getUsage() == WSPasswordCallback.USERNAME_TOKEN ? "s\u00e9same <&>" : "store");
    };
    WSSecurityEngine engine = new WSSecurityEngine();
    // The Basic Security Profile predates SHA-256 and GCM, and forbids a few legal references.
    engine.getWssConfig().setWsiBSPCompliant(false);
    List<WSSecurityEngineResult> results = engine.processSecurityHeader(request, null, passwords, crypto);
    TreeSet<String> found = new TreeSet<>();
    for (WSSecurityEngineResult result : results == null ? List.<WSSecurityEngineResult>of() : results) {
      int action = (Integer) result.get(WSSecurityEngineResult.TAG_ACTION);
      if (action == WSConstants.TS) found.add("timestamp");
      if (action == WSConstants.UT) found.add("user:" + ((java.security.Principal) result.get(WSSecurityEngineResult.TAG_PRINCIPAL)).getName());
      if (action != WSConstants.SIGN && action != WSConstants.ENCR) continue;
      for (WSDataRef part : (List<WSDataRef>) result.get(WSSecurityEngineResult.TAG_DATA_REF_URIS)) {
        found.add((action == WSConstants.SIGN ? "signed:" : "encrypted:") + part.getName().getLocalPart());
      }
    }
    // Prefixes that sort differently by locale than by code point, declared outside what is signed.
    Document reply = parse(("<SOAP-ENV:Envelope xmlns:SOAP-ENV='" + soap + "' xmlns:ns1='" + NS + "'><SOAP-ENV:Header>"
        + "<ns1:Ticket SOAP-ENV:mustUnderstand='0'>signed</ns1:Ticket><ns1:Advert>unsigned</ns1:Advert></SOAP-ENV:Header>\n"
        + "<SOAP-ENV:Body><ns1:KeepResponse><!-- echo --><ns1:text/><ns1:file/><ns1:found/></ns1:KeepResponse></SOAP-ENV:Body>"
        + "</SOAP-ENV:Envelope>").getBytes());
    for (String name : List.of("text", "file")) {
      Node given = request.getElementsByTagNameNS(NS, name).item(0);
      reply.getElementsByTagNameNS(NS, name).item(0).setTextContent(given == null ? "" : given.getTextContent());
    }
    reply.getElementsByTagNameNS(NS, "found").item(0).setTextContent(String.join(" ", found));
    return reply;
  }

  static void protect(Document reply, String soap, String query) throws Exception {
    if (query == null) return;
    Map<String, String> options = new HashMap<>();
    for (String pair : query.split("&")) options.put(pair.split("=")[0], pair.split("=")[1]);
    List<String> steps = List.of(options.get("steps").split(","));
    int reference = Map.of("binarySecurityToken", WSConstants.BST_DIRECT_REFERENCE, "issuerSerial", WSConstants.ISSUER_SERIAL,
        "subjectKeyIdentifier", WSConstants.SKI_KEY_IDENTIFIER, "thumbprint", WSConstants.THUMBPRINT_IDENTIFIER)
        .get(options.getOrDefault("reference", "binarySecurityToken"));
    WSSecHeader header = new WSSecHeader();
    header.insertSecurityHeader(reply);
    for (String step : steps) {
      if (step.equals("timestamp")) {
        WSSecTimestamp timestamp = new WSSecTimestamp();
        timestamp.setTimeToLive(Integer.parseInt(options.getOrDefault("ttl", "300")));
        timestamp.build(reply, header);
      } else if (step.equals("sign")) {
        WSSecSignature signature = new WSSecSignature();
        signature.setUserInfo("service", "store");
        signature.setKeyIdentifierType(reference);
        if (!options.containsKey("sha1")) {
          signature.setSignatureAlgorithm("http://www.w3.org/2001/04/xmldsig-more#rsa-sha256");
          signature.setDigestAlgo("http://www.w3.org/2001/04/xmlenc#sha256");
        }
        List<WSEncryptionPart> parts = new ArrayList<>(List.of(new WSEncryptionPart("Body", soap, ""), new WSEncryptionPart("Ticket", NS, "")));
        if (steps.contains("timestamp")) parts.add(new WSEncryptionPart("Timestamp", WSConstants.WSU_NS, ""));
        if (options.containsKey("strTransform")) parts.add(new WSEncryptionPart("STRTransform", "", "Element"));
        signature.setParts(parts);
        signature.build(reply, crypto, header);
      } else {
        WSSecEncrypt encryption = new WSSecEncrypt();
        encryption.setUserInfo("client");
        encryption.setKeyIdentifierType(reference);
        String cipher = options.getOrDefault("cipher", "aes128-cbc");
        encryption.setSymmetricEncAlgorithm((cipher.endsWith("gcm") ? "http://www.w3.org/2009/xmlenc11#" : WSConstants.ENC_NS) + cipher);
        encryption.setKeyEnc(WSConstants.ENC_NS + options.getOrDefault("transport", "rsa-oaep-mgf1p"));
        if (step.equals("encryptAll")) {
          encryption.setParts(List.of(new WSEncryptionPart("Body", soap, "Content"), new WSEncryptionPart("Ticket", NS, "Header"),
              new WSEncryptionPart("Signature", WSConstants.SIG_NS, "Element")));
        }
        encryption.build(reply, crypto, header);
      }
    }
  }

  static Document parse(byte[] xml) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    factory.setNamespaceAware(true);
    return factory.newDocumentBuilder().parse(new ByteArrayInputStream(xml));
  }
}
