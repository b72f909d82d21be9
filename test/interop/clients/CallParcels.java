import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import parcels.*;

public class CallParcels {
  public static void main(String[] arguments) throws Exception {
    ParcelService service = new ParcelService(new URL(arguments[0]));
    List<String> results = new ArrayList<>();
    for (Parcels port : List.of(service.getParcelsSoap11(), service.getParcelsSoap12())) {
      Box box = new Box();
      box.setGrams(1500);
      box.setFragile(true);
      Shipment shipment = new Shipment();
      shipment.setLockerNumber(7);
      shipment.getItem().add(box);
      Money price = port.quote(shipment).get(0).getPrice();
      String unknown = null;
      try {
        port.track("PX000000404");
      } catch (UnknownShipment_Exception fault) {
        unknown = '"' + fault.getFaultInfo().getTrackingNumber() + '"';
      }
      results.add("{\"price\":" + price.getValue() + ",\"currency\":\"" + price.getCurrency() + "\",\"unknown\":" + unknown + "}");
    }
    System.out.println(results);
  }
}
