package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The answer to a request that is sent byte for byte. The JDK's client would refuse a {@code Host} of the test's. */
record RawAnswer(int status, String head, String body) {
    private static final int PATIENCE_MILLIS = 120_000;

    static RawAnswer of(Server server, String request, String... headers) throws IOException {
        return of(server, request, new byte[0], headers);
    }

    /** {@code request} is a method and a path, and each header a whole line. */
    static RawAnswer of(Server server, String request, byte[] body, String... headers) throws IOException {
        URI origin = URI.create(server.origin());
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.0", "Content-Length: " + body.length));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: " + origin.getAuthority());
        }
        try (Socket socket = new Socket(origin.getHost(), origin.getPort())) {
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(ISO_8859_1));
            socket.getOutputStream().write(body);
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new RawAnswer(Integer.parseInt(parts[0].split(" ")[1]), parts[0], parts[1]);
        }
    }
}
