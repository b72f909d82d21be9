<?php
// Decodes each request into PHP values and encodes them again, so the reply shows what PHP understood.
class Ledger
{
    private string $clerk = "nobody";

    public function Session($session): void
    {
        $this->clerk = $session->clerk;
    }

    public function Post($request): array
    {
        if (str_starts_with($request->entry->amount, "-")) {
            throw new SoapFault("Client", "The account is overdrawn", null, (object) ["balance" => "0.50"], "Overdrawn");
        }
        $payee = $request->payee;
        if (isset($payee->vat)) {
            $payee = new SoapVar($payee, SOAP_ENC_OBJECT, "Company", "urn:ledger");
        }
        return ["entry" => $request->entry, "payee" => $payee, "clerk" => $this->clerk];
    }
}

$server = new SoapServer(__DIR__ . "/ledger.wsdl");
$server->setObject(new Ledger());
$server->handle();
