<?xml version="1.0" encoding="UTF-8"?>
<!-- The container merges this into Workbench's web.xml, so the installer has nothing to edit. -->
<web-fragment xmlns="http://java.sun.com/xml/ns/javaee" version="3.0" metadata-complete="true">
  <name>epp</name>
  <filter>
    <filter-name>epp-pages</filter-name>
    <filter-class>io.github.rdf4jepp.internal.workbench.PageFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>epp-pages</filter-name>
    <url-pattern>/repositories/*</url-pattern>
  </filter-mapping>
  <servlet>
    <servlet-name>epp-syntax</servlet-name>
    <servlet-class>io.github.rdf4jepp.internal.workbench.SyntaxServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>epp-syntax</servlet-name>
    <url-pattern>/epp/internal/syntax</url-pattern>
  </servlet-mapping>
</web-fragment>
