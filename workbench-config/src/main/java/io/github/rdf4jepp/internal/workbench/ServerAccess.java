package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.manager.RemoteRepositoryManager;

/** A client of the Server that a visitor has chosen, with that visitor's login. Workbench does not share its own. */
record ServerAccess(RemoteRepositoryManager manager, String repositoryId) implements AutoCloseable {

    /** Empty if Workbench has opened a folder in place of a Server. */
    static Optional<ServerAccess> open(Visit visit) throws IOException, ServletException {
        String server = serverIn(visit.fetch("info"));
        if (!server.startsWith("http")) {
            return Optional.empty();
        }
        RemoteRepositoryManager manager = new RemoteRepositoryManager(server);
        visit.cookie("server-user-password").ifPresent(login -> logIn(manager, login));
        manager.init();
        return Optional.of(new ServerAccess(manager, visit.repository()));
    }

    Repository repository() {
        return manager.getRepository(repositoryId);
    }

    @Override
    public void close() {
        manager.shutDown();
    }

    private static String serverIn(String info) throws ServletException {
        try {
            DOMResult page = new DOMResult();
            TransformerFactory.newDefaultInstance().newTransformer().transform(PageXml.source(info, "info"), page);
            return XPathFactory.newDefaultInstance()
                    .newXPath()
                    .evaluate("normalize-space(//*[@name='server']/*)", page.getNode());
        } catch (TransformerException | XPathExpressionException e) {
            throw new ServletException(e);
        }
    }

    private static void logIn(RemoteRepositoryManager manager, String cookie) {
        String plain =
                cookie.contains(":") ? cookie : new String(Base64.getDecoder().decode(cookie), UTF_8);
        String[] login = plain.split(":", 2);
        if (login.length == 2) {
            manager.setUsernameAndPassword(login[0], login[1]);
        }
    }
}
