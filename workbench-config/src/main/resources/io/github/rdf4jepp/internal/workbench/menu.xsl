<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of additions.xsl for the header and the menu, which offer only what the visitor may do. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml" exclude-result-prefixes="h">

  <xsl:template match="h:div[@id='navigation']//h:li[h:a[@href='../NONE/server']] | h:td[h:a/@href='../NONE/server']">
    <xsl:if test="$rights/@change-server"><xsl:call-template name="copy"/></xsl:if>
  </xsl:template>

  <xsl:template match="h:div[@id='navigation']//h:li[h:a[@href='create' or @href='delete' or @href='information']]">
    <xsl:if test="$rights/@administer"><xsl:call-template name="copy"/></xsl:if>
  </xsl:template>

  <!-- Workbench disables this group's entries for a repository that cannot be written to. -->
  <xsl:template match="h:div[@id='navigation']/h:ul/h:li[following-sibling::h:li[1]/h:ul/h:li/h:a/@href='information']">
    <xsl:if test="$rights/@write">
      <li>
        <xsl:apply-templates select="text()"/>
        <ul class="group">
          <xsl:apply-templates select="h:ul/*"/>
          <xsl:if test="$rights/@configure"><li><a href="settings">Settings</a></li></xsl:if>
        </ul>
      </li>
    </xsl:if>
  </xsl:template>

  <xsl:template match="h:div[@id='navigation']/h:ul/h:li[h:ul/h:li/h:a/@href='information']">
    <xsl:if test="$rights/@watch">
      <li>
        <xsl:apply-templates select="text()"/>
        <ul class="group">
          <li><a href="running-queries">Running Queries</a></li>
          <xsl:apply-templates select="h:ul/*"/>
        </ul>
      </li>
    </xsl:if>
  </xsl:template>

  <!-- Workbench's script fills its own cell from a cookie, which a login does not set. -->
  <xsl:template match="h:td[@id='selected-user']">
    <xsl:choose>
      <xsl:when test="$rights/@user">
        <td id="selected-user" hidden=""/>
        <td id="epp-user">
          <xsl:value-of select="$rights/@user"/>
          <xsl:if test="$rights/@user = ''">Guest. <a href="../../login">Log in</a></xsl:if>
        </td>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="copy"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="access">
    <xsl:choose>
      <xsl:when test="$rights/@read-only"><p id="epp-access">This server is read-only.</p></xsl:when>
      <xsl:when test="$rights/@in-repository and not($rights/@write)">
        <p id="epp-access">This repository is read-only for you.</p>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="h:form[@action='namespaces']">
    <xsl:if test="$rights/@write"><xsl:call-template name="copy"/></xsl:if>
  </xsl:template>
</xsl:stylesheet>
