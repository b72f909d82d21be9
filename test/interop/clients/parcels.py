import json
import sys

import zeep

client = zeep.Client(sys.argv[1])
box = client.get_type("{urn:soapstone:examples:shipping}Box")
results = []
for port in ["ParcelsSoap11", "ParcelsSoap12"]:
    service = client.bind("ParcelService", port)
    offer = service.Quote({"lockerNumber": 7, "item": [box(grams=1500, fragile=True)]})[0]
    try:
        service.Track("PX000000404")
        fault = None
    except zeep.exceptions.Fault as error:
        fault = error.detail[0][0].text
    results.append({"price": float(offer.price._value_1), "currency": offer.price.currency, "unknown": fault})
print(json.dumps(results))
