<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of additions.xsl for the lists of saved and of running queries. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml" exclude-result-prefixes="h">

  <xsl:template match="saved-queries" mode="page">
    <xsl:if test="not(query)"><p>No query has been saved for this repository.</p></xsl:if>
    <xsl:for-each select="query">
      <div class="epp-saved">
        <div class="epp-bar">
          <strong><xsl:value-of select="@name"/></strong>
          <xsl:call-template name="open-saved">
            <xsl:with-param name="action" select="'exec'"/>
            <xsl:with-param name="label" select="'Execute'"/>
          </xsl:call-template>
          <a href="{@link}"><img src="../../images/bookmark.png" alt="Bookmarkable link"/></a>
          <input type="button" value="Show" class="epp-show"/>
          <xsl:call-template name="open-saved">
            <xsl:with-param name="action" select="'edit'"/>
            <xsl:with-param name="label" select="'Edit'"/>
          </xsl:call-template>
          <xsl:if test="@may-delete = 'true'">
            <form method="post" action="saved-queries" data-question="Delete the query “{@name}”?">
              <input type="hidden" name="delete" value="{@id}"/>
              <input type="submit" value="Delete..."/>
            </form>
          </xsl:if>
          <span class="epp-help">
            <xsl:if test="@owner != ''">By <xsl:value-of select="@owner"/>. </xsl:if>
            <xsl:if test="@owner != '' and @shared = 'false'">Private. </xsl:if>
            <xsl:if test="@infer = 'false'">Without inferred statements.</xsl:if>
          </span>
        </div>
        <pre hidden=""><xsl:value-of select="@text"/></pre>
      </div>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="open-saved">
    <xsl:param name="action"/>
    <xsl:param name="label"/>
    <form method="get" action="query" name="{$action}-query">
      <input type="hidden" name="action" value="{$action}"/>
      <input type="hidden" name="saved" value="{@id}"/>
      <input type="submit" value="{$label}"/>
    </form>
  </xsl:template>

  <xsl:template match="running-queries" mode="page">
    <p>
      <xsl:if test="not(query)">No query is running. </xsl:if>
      <a href="running-queries">Refresh</a>
    </p>
    <xsl:if test="query">
      <table class="data" id="epp-running">
        <thead><tr><th>Repository</th><th>User</th><th>Time</th><th>Memory</th><th>Query</th><th/></tr></thead>
        <tbody>
          <xsl:for-each select="query">
            <tr>
              <td><xsl:value-of select="@repository"/></td>
              <td><xsl:value-of select="@user"/></td>
              <td><xsl:value-of select="@time"/></td>
              <td><xsl:value-of select="@memory"/></td>
              <td><pre><xsl:value-of select="@text"/></pre></td>
              <td><form method="post" action="running-queries"><button name="stop" value="{@id}">Stop</button></form></td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
