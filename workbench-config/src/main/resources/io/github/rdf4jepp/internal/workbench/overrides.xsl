<?xml version="1.0" encoding="UTF-8"?>
<!-- One of Workbench's stylesheets, with a template replaced. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:links="xalan://io.github.rdf4jepp.internal.workbench.Links" exclude-result-prefixes="links">
  <xsl:import href="stock"/>

  <!-- Workbench's own makes several calls for each character, and loses those outside ASCII. -->
  <xsl:template name="url-encode">
    <xsl:param name="str"/>
    <xsl:value-of select="links:encode(string($str))"/>
  </xsl:template>
</xsl:stylesheet>
