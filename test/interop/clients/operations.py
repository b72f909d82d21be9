"""Prints the operations that zeep finds in each WSDL file, and never uses the network."""
import json
import sys

import zeep

# zeep fetches this for any import of the xml namespace. The WSDL under test has the declarations.
XML_XSD = "https://www.w3.org/2001/xml.xsd"
EMPTY = b'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace"/>'


class FilesOnly(zeep.Transport):
    def load(self, url):
        if url == XML_XSD:
            return EMPTY
        with open(url, "rb") as file:
            return file.read()


clients = [zeep.Client(path, transport=FilesOnly()) for path in sys.argv[1:]]
print(json.dumps([sorted(name for name, _ in client.service) for client in clients]))
