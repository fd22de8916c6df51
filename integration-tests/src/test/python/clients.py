"""Uses a server as Python programs do. PythonClientsIT runs it with: SERVER REPOSITORY EXAMPLES."""

import sys
import unittest
from pathlib import Path

from rdflib import Graph, Literal, URIRef
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.stores.sparqlstore import SPARQLStore, SPARQLUpdateStore
from SPARQLWrapper import GET, JSON, POST, POSTDIRECTLY, URLENCODED, SPARQLWrapper

SERVER, REPOSITORY, EXAMPLES = sys.argv[1:]
QUERIES = f"{SERVER}/repositories/{REPOSITORY}"
UPDATES = f"{QUERIES}/statements"
EXAMPLE = f"{SERVER}/repositories/example"

TEXTS = ["Zürich", "São Tomé", "東京", "서울"]
NAME = URIRef("http://example.org/name")
RDFLIB_METHODS = ["GET", "POST", "POST_FORM"]
WRAPPER_METHODS = [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]


def wrapper(endpoint: str, text: str, method: tuple[str, str]) -> SPARQLWrapper:
    client = SPARQLWrapper(endpoint, updateEndpoint=UPDATES, returnFormat=JSON)
    client.setMethod(method[0])
    client.setRequestMethod(method[1])
    client.setQuery(text)
    return client


def wrapper_rows(endpoint: str, query: str, method: tuple[str, str]) -> list[list[str]]:
    result = wrapper(endpoint, query, method).queryAndConvert()
    return [[row[name]["value"] for name in result["head"]["vars"]] for row in result["results"]["bindings"]]


def rdflib_rows(endpoint: str, query: str, method: str) -> list[list[str]]:
    return [[str(term) for term in row] for row in SPARQLStore(endpoint, method=method).query(query)]


class Clients(unittest.TestCase):
    def setUp(self) -> None:
        wrapper(QUERIES, "CLEAR ALL", (POST, URLENCODED)).query()

    def assert_all_clients_read(self, endpoint: str, query: str, rows: list[list[str]]) -> None:
        for method in RDFLIB_METHODS:
            self.assertEqual(rdflib_rows(endpoint, query, method), rows, f"rdflib, {method}")
        for pair in WRAPPER_METHODS:
            self.assertEqual(wrapper_rows(endpoint, query, pair), rows, f"SPARQLWrapper, {pair}")

    def assert_stored(self, place: str, text: str) -> None:
        query = f"SELECT ?place ?name {{ ?place <{NAME}>{{1,2}} '{text}', ?name FILTER (?place = <{place}>) }}"
        self.assert_all_clients_read(QUERIES, query, [[place, text]])

    def test_what_rdflib_writes_is_read_by_all(self) -> None:
        graph = Graph(SPARQLUpdateStore(QUERIES, UPDATES), identifier=DATASET_DEFAULT_GRAPH_ID)
        for text in TEXTS:
            place = URIRef("http://example.org/" + text.replace(" ", "_"))
            graph.add((place, NAME, Literal(text)))
            self.assertEqual(list(graph.subjects(NAME, Literal(text))), [place])
            self.assert_stored(str(place), text)

    def test_what_sparqlwrapper_writes_is_read_by_all(self) -> None:
        for encoding in [URLENCODED, POSTDIRECTLY]:
            for text in TEXTS:
                place = f"http://example.org/{encoding}/" + text.replace(" ", "_")
                wrapper(QUERIES, f"INSERT DATA {{ <{place}> <{NAME}> '{text}' }}", (POST, encoding)).query()
                self.assert_stored(place, text)

    def test_every_example_gives_all_clients_the_same_rows(self) -> None:
        files = sorted(Path(EXAMPLES).glob("queries/*.rq"))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.name):
                query = file.read_text(encoding="utf-8")
                rows = rdflib_rows(EXAMPLE, query, "GET")
                self.assertTrue(rows)
                self.assert_all_clients_read(EXAMPLE, query, rows)

    def test_sparqlwrapper_takes_no_example_for_an_update(self) -> None:
        for file in Path(EXAMPLES).rglob("*.rq"):
            client = wrapper(EXAMPLE, file.read_text(encoding="utf-8"), (GET, URLENCODED))
            self.assertEqual(client.queryType, "SELECT", file.name)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
