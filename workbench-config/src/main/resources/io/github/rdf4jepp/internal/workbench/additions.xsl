<?xml version="1.0" encoding="UTF-8"?>
<!-- Copies a page that Workbench has rendered, and adds to it. PageFacts writes the document "facts". -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml"
    xmlns:sparql="http://www.w3.org/2005/sparql-results#" exclude-result-prefixes="h sparql">
  <xsl:include href="epp:menu.xsl"/>
  <xsl:include href="epp:forms.xsl"/>
  <xsl:include href="epp:lists.xsl"/>
  <xsl:include href="epp:query-page.xsl"/>
  <xsl:output method="xml"/>

  <xsl:variable name="page" select="document('facts')/page"/>
  <xsl:variable name="rights" select="$page/rights"/>

  <xsl:template match="@*|node()" name="copy">
    <xsl:copy>
      <xsl:apply-templates select="@*|node()"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="h:head">
    <head>
      <xsl:apply-templates/>
      <link rel="stylesheet" href="../../epp/pages.css"/>
      <xsl:if test="$page/@command = 'query'"><link rel="stylesheet" href="../../epp/query.css"/></xsl:if>
    </head>
  </xsl:template>

  <!-- A link out to a resource, whose IRI is anyone's data and could be javascript:… -->
  <xsl:template match="h:a[@class='resourceURL']">
    <xsl:if test="starts-with(@href, 'http:') or starts-with(@href, 'https:') or starts-with(@href, 'ftp:')
        or starts-with(@href, 'mailto:')">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="h:div[@id='epp-page']">
    <xsl:apply-templates select="$page/form | $page/saved-queries | $page/running-queries" mode="page"/>
  </xsl:template>

  <!-- Under the heading -->

  <xsl:template match="h:h1[@id='title_heading']">
    <xsl:call-template name="copy"/>
    <xsl:call-template name="access"/>
    <xsl:for-each select="$page/refusal"><p class="error" id="epp-refusal" role="alert"><xsl:value-of select="@text"/></p></xsl:for-each>
    <xsl:for-each select="$page/notice"><p class="epp-notice"><xsl:value-of select="@text"/></p></xsl:for-each>
    <xsl:for-each select="$page/check">
      <div id="epp-check">
        <p>
          <xsl:value-of select="@verdict"/>
          <xsl:if test="not(@verdict)"><a href="summary?check=true">Check the data for contradictions</a></xsl:if>
        </p>
        <xsl:for-each select="contradiction"><pre><xsl:value-of select="@proof"/></pre></xsl:for-each>
      </div>
    </xsl:for-each>
    <xsl:if test="($page/@command = 'explore' or $page/@command = 'types') and not($page/refusal)">
      <p class="epp-inference">
        <label>
          <input type="checkbox" id="infer" autocomplete="off">
            <xsl:if test="$page/@infer = 'true'"><xsl:attribute name="checked"/></xsl:if>
          </input>
          Include inferred statements
        </label>
      </p>
      <script src="../../epp/inference.js"/>
    </xsl:if>
  </xsl:template>

  <!-- Update. A box that is not ticked sends nothing, and of two values the last counts. -->

  <xsl:template match="h:form[@action='update']//h:input[@type='submit']">
    <p class="epp-inference">
      <input type="hidden" name="infer" value="false"/>
      <label>
        <input type="checkbox" id="infer" name="infer" value="true">
          <xsl:if test="$page/@infer = 'true'"><xsl:attribute name="checked"/></xsl:if>
        </input>
        Include inferred statements in WHERE
      </label>
    </p>
    <xsl:call-template name="copy"/>
  </xsl:template>

  <!-- Download from Workbench's own page of results. Its script would put the query into the address, and refuses if it is long. -->

  <xsl:template match="h:form[.//h:select[@id='Accept']][not(@action)]">
    <form action="query" method="post">
      <input type="hidden" name="action" value="exec"/>
      <input type="hidden" name="infer" value="{$page/@infer}"/>
      <xsl:for-each select="$page/reference">
        <input type="hidden" name="{@name}" value="{@value}"/>
      </xsl:for-each>
      <xsl:if test="not($page/reference[@name='ref'])">
        <input type="hidden" name="ref" value="text"/>
      </xsl:if>
      <xsl:apply-templates/>
    </form>
  </xsl:template>

  <xsl:template match="h:form[not(@action)]//h:input/@onclick[contains(., 'addGraphParam')]"/>

  <!-- The editors -->

  <xsl:template match="h:span[@id='queryString.errors' or @id='updateString.errors']">
    <xsl:variable name="message" select="concat(., $page/failure/@text)"/>
    <span role="alert">
      <xsl:apply-templates select="@*"/>
      <xsl:value-of select="$message"/>
      <xsl:if test="contains($message, 'epp:EppSail')">
        <xsl:value-of select="concat('&#10;Under New repository, choose a type such as “', $page/type/@name, '”.')"/>
      </xsl:if>
    </span>
  </xsl:template>

  <!-- A long query is posted, where a box that is not ticked would send nothing and so mean "true". -->
  <xsl:template match="h:input[@id='infer' and @type='checkbox']">
    <input type="hidden" name="infer" value="false"/>
    <xsl:call-template name="copy"/>
  </xsl:template>

  <!-- Workbench writes the repository's namespaces into this script unescaped. -->
  <xsl:template match="h:script[contains(., 'amespaces = {')]">
    <datalist id="epp-namespaces">
      <xsl:for-each select="document('namespaces')//sparql:result">
        <option label="{sparql:binding[@name='prefix']/sparql:literal}:"
            value="{sparql:binding[@name='namespace']/sparql:literal}"/>
      </xsl:for-each>
    </datalist>
  </xsl:template>

  <xsl:template match="h:body">
    <body>
      <xsl:apply-templates select="@*|node()"/>
      <script src="../../epp/pages.js"/>
      <xsl:if test=".//h:script[contains(@src, '/yasqe.')]">
        <xsl:for-each select="$page/submitted[1]">
          <input type="hidden" id="epp-submitted" value="{@text}"/>
        </xsl:for-each>
        <script src="../../epp/mode.js"/>
        <script src="../../epp/repository.js"/>
        <script src="../../epp/completion.js"/>
        <script src="../../epp/editor.js"/>
        <xsl:if test="$page/@command = 'query'">
          <script src="../../epp/run.js"/>
          <script src="../../epp/save.js"/>
        </xsl:if>
        <xsl:if test="$page/result/picture">
          <script src="../../epp/cytoscape/cytoscape.min.js"/>
          <script src="../../epp/layout.js"/>
          <script src="../../epp/picture.js"/>
        </xsl:if>
      </xsl:if>
    </body>
  </xsl:template>
</xsl:stylesheet>
