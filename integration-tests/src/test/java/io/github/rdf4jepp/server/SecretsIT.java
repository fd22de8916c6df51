package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Passwords and the machine's files stay where they are. */
@ExtendWith(SharedServer.Resolver.class)
class SecretsIT {
    private static final String SECRET = "opensesame";
    private static final String ID = "uploads";

    private static final Map<String, String> UPLOADS = Map.of(
            "application/rdf+xml",
            """
            <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <r:Description r:about="urn:a"><r:value>[&e;]</r:value></r:Description></r:RDF>""",
            "application/trix",
            """
            <TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph><triple>
              <uri>urn:a</uri><uri>urn:p</uri><plainLiteral>[&e;]</plainLiteral></triple></graph></TriX>""",
            "application/x-rdftransaction",
            "<transaction><add><uri>urn:a</uri><uri>urn:p</uri><literal>[&e;]</literal><contexts/></add></transaction>");

    private static Server server;
    private static Path home;
    private static Path secretFile;

    @BeforeAll
    static void createRepository(SharedServer shared, @TempDir Path folder) throws Exception {
        server = shared.server();
        home = shared.folder();
        secretFile = Files.writeString(folder.resolve("secret.txt"), SECRET);
        server.create("epp-memory", ID, Map.of("Persist", "false"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/rdf+xml", "application/trix", "application/x-rdftransaction"})
    void anUploadExpandsItsOwnEntitiesAndLoadsNoOthers(String type) throws Exception {
        server.update(ID, "CLEAR ALL");
        Server.accepted(
                server.send("POST", ID + "/statements", type, "<!DOCTYPE x [<!ENTITY e 'own'>]>" + UPLOADS.get(type)));
        assertThat(CharsetIT.stored(server, ID)).isEqualTo("[own]");

        try (OtherSite site = new OtherSite()) {
            for (String doctype : doctypes(site)) {
                assertThat(server.send("POST", ID + "/statements", type, doctype + UPLOADS.get(type))
                                .body())
                        .doesNotContain(SECRET);
            }
            assertThat(site.requests()).isEmpty();
        }
        assertThat(server.get(ID + "/statements").body()).doesNotContain(SECRET);
    }

    @Test
    void theResultOfARemoteServiceLoadsNoEntity() throws Exception {
        String result = fileEntity() + """
                <sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="o"/></head>
                <results><result><binding name="o"><literal>[&e;]</literal></binding></result></results></sparql>""";
        try (OtherSite endpoint = new OtherSite("application/sparql-results+xml", result)) {
            String query = "SELECT ?o { SERVICE <" + endpoint.origin() + "/sparql> { ?s ?p ?o } }";
            assertThat(server.query(ID, query).body()).doesNotContain(SECRET);
            assertThat(endpoint.requests()).contains("/sparql");
        }
    }

    @Test
    void aRefusedFormComesBackWithoutItsSecrets(SharedServer shared) throws Exception {
        String url = shared.site().origin();
        for (String fields : List.of(
                "Endpoint+URL=" + url + "&Username=ann&Password=" + SECRET + "&batchSize=many",
                "Endpoint+URL=" + url + "&Username=ann&Password=" + SECRET + "&Token=" + SECRET,
                "Endpoint+URL=" + url + "&Token=" + SECRET + "%0Aé",
                "Endpoint+URL=" + url.replace("//", "//ann:" + SECRET + "@") + "/a+b")) {
            HttpResponse<String> page = server.page("NONE/create", "type=epp-endpoint&" + fields);
            assertThat(page.statusCode()).as(fields).isEqualTo(400);
            assertThat(page.body())
                    .contains("epp-refusal", "Enter this again", url)
                    .doesNotContain(SECRET);
        }
    }

    @Test
    void configurationsAndLogsAreForTheirOwnerOnly(SharedServer shared) throws Exception {
        assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Map<String, String> fields =
                Map.of("Endpoint URL", shared.site().origin(), "Username", "ann", "Password", SECRET);
        Path config = home.resolve("server/repositories/locked/config.ttl");

        server.create("epp-endpoint", "locked", fields);
        assertThat(config).content().contains(SECRET);
        assertThat(permissions(config)).isEqualTo("rw-------");

        Server.accepted(server.send(
                "POST", "locked/config", "text/turtle", Server.fromTemplate("epp-endpoint", "locked", fields)));
        assertThat(permissions(config)).isEqualTo("rw-------");
        for (String folder : List.of("server", "workbench", "runtime")) {
            assertThat(permissions(home.resolve(folder))).isEqualTo("rwx------");
        }
    }

    static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private static List<String> doctypes(OtherSite site) {
        return List.of(
                fileEntity(),
                "<!DOCTYPE x [<!ENTITY e SYSTEM '" + site.origin() + "/entity'>]>",
                "<!DOCTYPE x [<!ENTITY % p SYSTEM '" + site.origin() + "/parameter'> %p; <!ENTITY e ''>]>",
                "<!DOCTYPE x SYSTEM '" + site.origin() + "/dtd' [<!ENTITY e ''>]>");
    }

    private static String fileEntity() {
        return "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secretFile.toUri() + "'>]>";
    }
}
