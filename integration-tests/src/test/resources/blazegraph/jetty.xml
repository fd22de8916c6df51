<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "configure.dtd">
<!-- Blazegraph's SPARQL servlet on a free loopback port, which Jetty logs. -->
<Configure id="server" class="org.eclipse.jetty.server.Server">
  <Call name="addConnector">
    <Arg>
      <New class="org.eclipse.jetty.server.ServerConnector">
        <Arg><Ref refid="server"/></Arg>
        <Set name="host">127.0.0.1</Set>
      </New>
    </Arg>
  </Call>
  <Set name="handler">
    <New class="org.eclipse.jetty.servlet.ServletContextHandler">
      <Call name="setInitParameter">
        <Arg>propertyFile</Arg>
        <Arg>src/test/resources/blazegraph/triples.properties</Arg>
      </Call>
      <Call name="addEventListener">
        <Arg><New class="com.bigdata.rdf.sail.webapp.BigdataRDFServletContextListener"/></Arg>
      </Call>
      <Call name="addServlet">
        <Arg>com.bigdata.rdf.sail.webapp.RESTServlet</Arg>
        <Arg>/sparql</Arg>
      </Call>
    </New>
  </Set>
</Configure>
