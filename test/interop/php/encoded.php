<?php
// An object that appears twice in a reply makes PHP write references.
class Crew
{
    public function repeat($members)
    {
        foreach ($members as $member) {
            if ($member->age < 18) throw new SoapFault("Client", "Too young", null, $member, "TooYoung");
        }
        return [...$members, ...$members];
    }

    public function twins($member)
    {
        return ["first" => $member, "second" => $member];
    }
}

$server = new SoapServer(__DIR__ . "/encoded.wsdl");
$server->setClass(Crew::class);
$server->handle();
