<?php
$client = new SoapClient($argv[1], ['cache_wsdl' => WSDL_CACHE_NONE]);
$tree = $client->grow('björk');
try {
    $client->grow('felled');
} catch (SoapFault $fault) {
    echo json_encode(['tree' => $tree, 'fault' => $fault->detail->tree->enc_value]);
}
