<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of additions.xsl for the query page: the editor, and under it the result that ResultFacts describes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml"
    xmlns:sparql="http://www.w3.org/2005/sparql-results#" exclude-result-prefixes="h sparql">

  <!-- Workbench's own controls, which its script finds by id, in less room. A message goes below the buttons. -->
  <xsl:template match="h:form[@action='query'][.//h:textarea[@id='query']]">
    <form id="epp-query-form" autocomplete="off">
      <xsl:apply-templates select="@*"/>
      <xsl:apply-templates select=".//h:input[@type='hidden']"/>
      <div class="epp-bar">
        <span>
          <xsl:if test="count(.//h:select[@id='queryLn']/h:option) = 1"><xsl:attribute name="hidden"/></xsl:if>
          <xsl:apply-templates select=".//h:select[@id='queryLn']"/>
        </span>
        <xsl:if test="$page/example">
          <select id="epp-examples" aria-label="Examples">
            <option value="">Examples…</option>
            <xsl:for-each select="$page/example">
              <option value="{@text}"><xsl:value-of select="@name"/></option>
            </xsl:for-each>
          </select>
        </xsl:if>
        <xsl:copy-of select="document('syntax-card')/*"/>
      </div>
      <xsl:apply-templates select=".//h:textarea"/>
      <div class="epp-bar">
        <xsl:apply-templates select=".//h:input[@id='exec']"/>
        <input type="button" id="epp-cancel" value="Cancel" disabled=""/>
        <input type="button" id="epp-explain" value="Explain"/>
        <xsl:apply-templates select=".//h:input[@type='button']"/>
        <label><xsl:apply-templates select=".//h:input[@id='infer']"/> Include inferred statements</label>
        <label><xsl:apply-templates select=".//h:select[@id='limit_query']"/> per page</label>
        <span class="epp-save">
          <xsl:if test="not($rights/@save)"><xsl:attribute name="hidden"/></xsl:if>
          <input id="query-name" name="query-name" type="text" size="12" maxlength="200" placeholder="Name"
              aria-label="Name to save under"/>
          <xsl:apply-templates select=".//h:input[@id='save']"/>
          <label><xsl:apply-templates select=".//h:input[@id='save-private']"/> privately</label>
          <span id="save-feedback" role="status"/>
        </span>
        <span id="epp-state" role="status"/>
      </div>
      <xsl:apply-templates select=".//h:span[@id='queryString.errors']"/>
    </form>
    <pre id="epp-plan" hidden=""/>
    <xsl:apply-templates select="$page/result" mode="result"/>
  </xsl:template>

  <xsl:template match="result" mode="result">
    <section id="epp-result">
      <div class="epp-bar">
        <h2><xsl:value-of select="@heading"/></h2>
        <span id="epp-time">in <xsl:value-of select="@time"/></span>
        <xsl:if test="@previous != '' or @next != ''">
          <form action="./query#epp-result" method="{@method}">
            <xsl:call-template name="same-query"/>
            <input type="hidden" name="limit_query" value="{@size}"/>
            <button id="previousX" name="offset" value="{@previous}">
              <xsl:if test="@previous = ''"><xsl:attribute name="disabled"/></xsl:if>
              <xsl:text>Previous</xsl:text>
            </button>
            <button id="nextX" name="offset" value="{@next}">
              <xsl:if test="@next = ''"><xsl:attribute name="disabled"/></xsl:if>
              <xsl:text>Next</xsl:text>
            </button>
          </form>
        </xsl:if>
        <xsl:if test="row/cell/@suffix != ''">
          <label><input type="checkbox" id="epp-suffixes" checked=""/> Datatypes and languages</label>
        </xsl:if>
        <xsl:if test="row"><xsl:call-template name="download"/></xsl:if>
      </div>
      <xsl:if test="not(row) and @previous = '' and $page/@infer = 'false'">
        <p class="epp-help">Inferred statements were left out.</p>
      </xsl:if>
      <xsl:for-each select="$page/warning"><p class="epp-notice" role="status"><xsl:value-of select="@text"/></p></xsl:for-each>
      <div class="epp-panes">
        <xsl:if test="row"><xsl:call-template name="table"/></xsl:if>
        <xsl:if test="picture">
          <figure id="epp-picture" data-picture="{picture/@json}">
            <p id="epp-note"/>
            <div id="epp-canvas" role="img" aria-label="The result as a graph"/>
            <figcaption>
              <div id="epp-detail" aria-live="polite"/>
              <div id="epp-walks"/>
              <p class="epp-help">Click a node for its neighbours. A dashed arrow is inferred: click it for the reason.</p>
            </figcaption>
          </figure>
        </xsl:if>
      </div>
    </section>
  </xsl:template>

  <xsl:template name="same-query">
    <input type="hidden" name="action" value="exec"/>
    <input type="hidden" name="ref" value="text"/>
    <input type="hidden" name="infer" value="{$page/@infer}"/>
    <input type="hidden" name="query" value="{$page/submitted/@text}"/>
  </xsl:template>

  <xsl:template name="download">
    <xsl:variable name="formats">
      <xsl:choose>
        <xsl:when test="@kind = 'graph'">graph-download-format</xsl:when>
        <xsl:otherwise>tuple-download-format</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <form action="./query" method="post" class="epp-download">
      <xsl:call-template name="same-query"/>
      <select id="Accept" name="Accept" aria-label="Format">
        <xsl:for-each select="document('info')//sparql:binding[@name = string($formats)]/sparql:literal">
          <xsl:variable name="type" select="substring-before(., ' ')"/>
          <option value="{$type}">
            <xsl:if test="$type = 'text/csv' or $type = 'text/turtle'"><xsl:attribute name="selected"/></xsl:if>
            <xsl:value-of select="substring-after(., ' ')"/>
          </option>
        </xsl:for-each>
      </select>
      <input type="submit" value="Download"/>
    </form>
  </xsl:template>

  <xsl:template name="table">
    <div class="epp-table">
      <table class="data">
        <thead>
          <tr><xsl:for-each select="column"><th><xsl:value-of select="@name"/></th></xsl:for-each></tr>
        </thead>
        <tbody>
          <xsl:for-each select="row">
            <tr><xsl:for-each select="cell"><td><xsl:call-template name="term"/></td></xsl:for-each></tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template name="term">
    <xsl:if test="@text">
      <div class="resource">
        <a>
          <xsl:if test="@link"><xsl:attribute name="href"><xsl:value-of select="@link"/></xsl:attribute></xsl:if>
          <xsl:if test="@iri != ''"><xsl:attribute name="title"><xsl:value-of select="@iri"/></xsl:attribute></xsl:if>
          <xsl:value-of select="@text"/>
          <xsl:if test="@suffix != ''"><span class="epp-suffix"><xsl:value-of select="@suffix"/></span></xsl:if>
        </a>
        <xsl:if test="starts-with(@iri, 'http:') or starts-with(@iri, 'https:')">
          <a class="resourceURL" href="{@iri}" target="_blank"><img src="../../images/external.png" alt="web"/></a>
        </xsl:if>
      </div>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
