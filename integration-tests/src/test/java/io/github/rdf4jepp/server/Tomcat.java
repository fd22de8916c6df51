package io.github.rdf4jepp.server;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Tomcat that is set up as its own distribution is, with RDF4J's data under {@code data}. */
record Tomcat(Path base) {
    private static final List<String> CLASSES = List.of(
            "org.apache.catalina.startup.Bootstrap",
            "org.apache.jasper.servlet.JasperInitializer",
            "org.apache.el.ExpressionFactoryImpl",
            "javax.annotation.sql.DataSourceDefinition");

    /** Gives it a Server and the stock Workbench, and returns their folder. */
    Path deploy(Path serverWar) throws Exception {
        Path webapps = Files.createDirectories(base.resolve("webapps"));
        Files.copy(serverWar, webapps.resolve("rdf4j-server.war"));
        Files.copy(Hosts.stockWar("workbench"), webapps.resolve("rdf4j-workbench.war"));
        return webapps;
    }

    Server start() throws Exception {
        return start("");
    }

    /** Saves time where the plugin is not there to be found. */
    Server startWithoutScanning() throws Exception {
        return start("*.jar");
    }

    private Server start(String jarsToSkip) throws Exception {
        Files.writeString(Files.createDirectories(base.resolve("conf")).resolve("server.xml"), """
                <Server port="-1"><Service name="Catalina">
                  <Connector address="127.0.0.1" port="0" maxHttpHeaderSize="65536"/>
                  <Engine name="Catalina" defaultHost="localhost"><Host name="localhost" appBase="webapps"/></Engine>
                </Service></Server>
                """);
        List<String> jars = new ArrayList<>();
        for (String name : CLASSES) {
            jars.add(JavaProcess.codeOf(Class.forName(name, false, getClass().getClassLoader())));
        }
        JavaProcess tomcat = new JavaProcess(
                "java",
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=en",
                        "-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=" + jarsToSkip,
                        "-Dcatalina.home=" + base,
                        "-Dorg.eclipse.rdf4j.appdata.basedir=" + base.resolve("data"),
                        "-cp",
                        String.join(File.pathSeparator, jars),
                        CLASSES.get(0)));
        String port = tomcat.awaitOutput("(?s)auto-1-(\\d+).*Server startup in").group(1);
        return new Server(tomcat, "http://127.0.0.1:" + port);
    }
}
