<?xml version="1.0" encoding="UTF-8"?>
<!-- One of Workbench's stylesheets, with two templates replaced. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:links="xalan://io.github.rdf4jepp.internal.workbench.LinkEncoder" exclude-result-prefixes="links">
  <xsl:import href="stock"/>

  <!-- Workbench's own makes several calls for each character, and loses those outside ASCII. -->
  <xsl:template name="url-encode">
    <xsl:param name="str"/>
    <xsl:value-of select="links:encode(string($str))"/>
  </xsl:template>

  <!-- Explore's lists of classes and properties. The JDK's processor finds no nodes when it sorts a bare parameter. -->
  <xsl:template name="sort-list" xmlns="http://www.w3.org/1999/xhtml">
    <xsl:param name="title"/>
    <xsl:param name="list"/>
    <div>
      <h3><xsl:value-of select="$title"/></h3>
      <ul>
        <xsl:for-each select="$list/self::*">
          <xsl:sort select="normalize-space()"/>
          <li><xsl:apply-templates select="*"/></li>
        </xsl:for-each>
      </ul>
    </div>
  </xsl:template>
</xsl:stylesheet>
