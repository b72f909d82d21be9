package archive;

import com.sun.xml.ws.developer.SchemaValidation;
import javax.activation.DataHandler;
import javax.jws.*;
import javax.xml.bind.annotation.XmlAttachmentRef;
import javax.xml.ws.*;
import javax.xml.ws.soap.*;

/** Endpoints that send back what they get. */
public class Archive {
  public static class Shelf { public int free; }

  @WebFault(name = "Full", targetNamespace = "urn:archive")
  public static class Full extends Exception {
    private final Shelf shelf = new Shelf();

    Full(int free) { super("The archive is full"); shelf.free = free; }

    public Shelf getFaultInfo() { return shelf; }
  }

  static long reserve(long count, Holder<String> ticket) throws Full {
    if (count < 0) throw new Full(3);
    ticket.value += "!";
    return count + 1;
  }

  @WebService(targetNamespace = "urn:archive") @SchemaValidation @Addressing(required = true)
  public static class Strict11 {
    public long reserve(@WebParam(name = "count") long count,
        @WebParam(name = "ticket", header = true, mode = WebParam.Mode.INOUT) Holder<String> ticket) throws Full {
      return Archive.reserve(count, ticket);
    }
  }

  @WebService(targetNamespace = "urn:archive") @SchemaValidation @Addressing(required = true)
  @BindingType(SOAPBinding.SOAP12HTTP_BINDING)
  public static class Strict12 {
    public long reserve(@WebParam(name = "count") long count,
        @WebParam(name = "ticket", header = true, mode = WebParam.Mode.INOUT) Holder<String> ticket) throws Full {
      return Archive.reserve(count, ticket);
    }
  }

  @WebService(targetNamespace = "urn:archive") @MTOM @Addressing(required = true)
  public static class Mtom11 {
    public byte[] copy(@WebParam(name = "file") byte[] file) { return file; }

    @Oneway public void drop(@WebParam(name = "file") byte[] file) {}
  }

  @WebService(targetNamespace = "urn:archive") @MTOM @Addressing(required = true)
  @BindingType(SOAPBinding.SOAP12HTTP_BINDING)
  public static class Mtom12 {
    public byte[] copy(@WebParam(name = "file") byte[] file) { return file; }

    @Oneway public void drop(@WebParam(name = "file") byte[] file) {}
  }

  @WebService(targetNamespace = "urn:archive")
  public static class SwaRef {
    @XmlAttachmentRef
    public DataHandler attach(@WebParam(name = "file") @XmlAttachmentRef DataHandler file) { return file; }
  }

  /** Takes the host and the port. It listens only once every endpoint is there. */
  public static void main(String[] args) throws Exception {
    var server = com.sun.net.httpserver.HttpServer.create();
    for (Object endpoint : new Object[] { new Strict11(), new Strict12(), new Mtom11(), new Mtom12(), new SwaRef() }) {
      Endpoint.create(endpoint).publish(server.createContext("/" + endpoint.getClass().getSimpleName()));
    }
    server.bind(new java.net.InetSocketAddress(args[0], Integer.parseInt(args[1])), 0);
    server.start();
  }
}
