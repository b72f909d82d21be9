import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Asks Apache Xerces for verdicts. Each line of input is "schema PATH", or "document BASE64" to validate against the
 * last schema. Each gets a line in answer: "ok", or what is wrong.
 */
public class Judge {
  private static Validator load(File root) throws SAXException {
    SchemaFactory factory = new XMLSchemaFactory();
    // Real contracts repeat a schema in several WSDLs.
    factory.setFeature("http://apache.org/xml/features/internal/tolerate-duplicates", true);
    factory.setErrorHandler(new DefaultHandler() {
      @Override
      public void error(SAXParseException error) throws SAXException {
        // Xerces can still validate against an ambiguous content model.
        if (!error.getMessage().startsWith("cos-nonambig")) throw error;
      }
    });
    factory.setResourceResolver((type, namespace, publicId, location, base) -> {
      if (location != null && !location.matches("[\\w-]+\\.xsd")) {
        throw new IllegalArgumentException("Refused to load " + location);
      }
      return null;
    });
    return factory.newSchema(root).newValidator();
  }

  public static void main(String[] arguments) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    Validator validator = null;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] command = line.split(" ", 2);
      try {
        if (command[0].equals("schema")) {
          validator = null;
          validator = load(new File(command[1]));
        } else {
          String xml = new String(Base64.getDecoder().decode(command[1]), StandardCharsets.UTF_8);
          validator.validate(new StreamSource(new StringReader(xml)));
        }
        out.println("ok");
      } catch (SAXException error) {
        out.println(String.valueOf(error.getMessage()).replaceAll("\\s+", " "));
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
        out.println("Xerces gave up: " + error.toString().replaceAll("\\s+", " "));
      }
    }
  }
}
