<?xml version="1.0" encoding="UTF-8"?>
<!-- Workbench's header and menu around an empty place, which additions.xsl fills. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:sparql="http://www.w3.org/2005/sparql-results#">
  <xsl:include href="../locale/messages.xsl"/>
  <xsl:variable name="title" select="string(/sparql:sparql/@title)"/>
  <xsl:include href="../transformations/template.xsl"/>

  <xsl:template match="sparql:sparql"><div id="epp-page"/></xsl:template>
</xsl:stylesheet>
