<?php
$results = [];
foreach ([SOAP_1_1, SOAP_1_2] as $version) {
    $client = new SoapClient($argv[1], [
        'soap_version' => $version,
        'cache_wsdl' => WSDL_CACHE_NONE,
        'features' => SOAP_SINGLE_ELEMENT_ARRAYS,
        'compression' => SOAP_COMPRESSION_ACCEPT | SOAP_COMPRESSION_GZIP | 5,
    ]);
    $box = new SoapVar((object) ['grams' => 1500, 'fragile' => true], SOAP_ENC_OBJECT, 'Box', 'urn:soapstone:examples:shipping');
    $price = $client->Quote(['shipment' => ['lockerNumber' => 7, 'item' => [$box]]])->offer[0]->price;
    $unknown = null;
    try {
        $client->Track(['trackingNumber' => 'PX000000404']);
    } catch (SoapFault $fault) {
        $unknown = $fault->detail->UnknownShipment->trackingNumber;
    }
    $results[] = ['price' => (float) $price->_, 'currency' => $price->currency, 'unknown' => $unknown];
}
echo json_encode($results);
